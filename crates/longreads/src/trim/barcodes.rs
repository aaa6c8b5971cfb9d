//! Tells which barcode an adapter holds, by aligning each between its flanks, one to a vector lane.

use std::ops::Range;

use fearless_simd::{dispatch, prelude::*};
use fearless_simd_macros::simd;
use strandkit_dna::simd::Level;

use super::pattern::{DELETION, MATCH, Pattern, Row};
use super::{Cutoffs, END_ZONE, Hit, Side, chance, kernel};
use crate::Kit;
use crate::kit::Barcodes;
use crate::stripes::{Column, LANES, STEP};

/// So many bases of the head on each side hold a barcode in its place.
const FLANK: usize = 12;

const MOST_ROWS: usize = Kit::MAX_BARCODE_LEN + 2 * FLANK;

/// How far insertions and deletions may have moved a barcode from where it is expected.
const SLACK: usize = 10;

/// Once an adapter is known to be there, chance matters less than the runs of deletions that
/// real reads have, so a deleted base costs less than [`DELETION`].
const BARCODE_DELETION: u8 = 2;

/// The best barcode must beat the second by this much, the cost of one mismatch.
const LEAST_LEAD: i32 = 6;

/// The base sets that a read can have, with 0 for any other symbol, are all under this.
const BASE_SETS: usize = 9;

/// For each base of a read and each row, the gain of each lane.
type Gains = [Vec<Column>; BASE_SETS];

/// The barcodes of one head.
pub(super) struct BarcodeSet {
    level: Level,
    numbers: Vec<u32>,
    /// One for each [`LANES`] barcodes. The lane after the last barcode has the head's own N.
    groups: Vec<Gains>,
    /// How many of the head's bases are aligned, and how many lie inside those.
    rows: usize,
    rows_inside: usize,
    /// How much better than N the best barcode must fit.
    least_gain: i32,
    /// How far from a read's end a head is sought by its barcode, if the flanks may not show it.
    reach: usize,
    bases: Vec<u8>,
    /// For each lane, its best score.
    scores: Vec<u8>,
}

impl BarcodeSet {
    pub(super) fn new(pattern: &Pattern, barcodes: &Barcodes, level: Level) -> Self {
        let Barcodes { place, list } = barcodes;
        let rows = place.start.saturating_sub(FLANK)..pattern.rows.len().min(place.end + FLANK);
        let row_of = |lane: usize, index: usize| match list.get(lane) {
            Some((_, bases)) if place.contains(&index) => Row::new(bases[index - place.start]),
            _ => pattern.rows[index],
        };
        let gains = |group: usize, base: usize| {
            let gain = |lane, index| row_of(group * LANES + lane, index).gain(base as u8);
            let column = |index| std::array::from_fn(|lane| gain(lane, index));
            let is_base = base == 0 || base.is_power_of_two();
            rows.clone().filter(|_| is_base).map(column).collect()
        };
        let groups = (0..=list.len() / LANES).map(|it| std::array::from_fn(|base| gains(it, base)));
        let rows_inside = pattern.rows.len() - rows.end;
        let perfect_barcode = i32::from(MATCH) * place.len() as i32;
        Self {
            level,
            numbers: list.iter().map(|(number, _)| *number).collect(),
            groups: groups.collect(),
            rows: rows.len(),
            rows_inside,
            least_gain: chance::least_barcode_gain(list.len()).min(perfect_barcode),
            reach: match rows_inside {
                // So long an inner flank is found by itself.
                1.. => 0,
                0 if pattern.perfect < perfect_barcode => END_ZONE,
                0 => rows.len() + 2 * SLACK,
            },
            bases: Vec::new(),
            scores: Vec::new(),
        }
    }

    /// The number of the barcode in an adapter, if it is clear.
    pub(super) fn call(&mut self, read: &[u8], adapter: &Hit) -> Option<u32> {
        let inner = adapter.distances(read.len()).end;
        let slack = SLACK + self.rows_inside / 4;
        let end = inner.min((inner + slack).saturating_sub(self.rows_inside));
        let start = inner.saturating_sub(self.rows_inside + self.rows + slack);
        self.align(read, adapter.side, start..end, BARCODE_DELETION);
        let (best, score) = self.best();
        let scores = self.scores.iter().map(|&score| i32::from(score));
        let mut rivals = scores.take(self.numbers.len()).enumerate();
        let leads = rivals.all(|(lane, rival)| lane == best || score - rival >= LEAST_LEAD);
        let gain = score - i32::from(self.scores[self.numbers.len()]);
        (leads && gain >= self.least_gain).then(|| self.numbers[best])
    }

    /// An adapter at a read's end that has too little of its flanks to be found without its barcode.
    pub(super) fn find_terminal(
        &mut self,
        read: &[u8],
        pattern: usize,
        side: Side,
        cutoffs: &Cutoffs,
    ) -> Option<Hit> {
        let reach = self.reach.min(read.len());
        let allowance = chance::barcode_allowance(self.numbers.len());
        self.align(read, side, 0..reach, DELETION);
        let (_, score) = self.best();
        if score < cutoffs.at_end(0) + allowance {
            return None;
        }
        // The alignment ends where the stretch first becomes long enough for that score.
        let mut too_short = 0;
        let mut inner = reach;
        while too_short + 1 < inner {
            let middle = too_short.midpoint(inner);
            self.align(read, side, 0..middle, DELETION);
            if self.best().1 == score {
                inner = middle;
            } else {
                too_short = middle;
            }
        }
        let outer = inner.saturating_sub(score as usize / usize::from(MATCH));
        (score >= cutoffs.at_end(outer) + allowance).then(|| Hit {
            is_adapter: true,
            is_terminal: true,
            ..Hit::new(pattern, side, score, outer..inner, read.len())
        })
    }

    /// Scores each lane in a stretch, given by its distances from one end of the read.
    fn align(&mut self, read: &[u8], side: Side, distances: Range<usize>, deletion: u8) {
        side.copy(read, distances, &mut self.bases);
        // In front of the stretch, bases that match nothing change no score.
        let padding = self.bases.len().next_multiple_of(STEP) - self.bases.len();
        self.bases.splice(..0, std::iter::repeat_n(0, padding));
        self.scores.resize(self.groups.len() * LANES, 0);
        let (groups, bases, scores) = (&self.groups, &self.bases, &mut self.scores);
        dispatch!(self.level, simd => best_scores(simd, groups, bases, deletion, scores));
    }

    /// The lane of the best barcode, and its score.
    fn best(&self) -> (usize, i32) {
        let scores = &self.scores[..self.numbers.len()];
        let best = scores.iter().copied().max().unwrap_or(0);
        (memchr::memchr(best, scores).unwrap_or(0), best.into())
    }
}

#[simd]
fn best_scores<S: Simd>(simd: S, groups: &[Gains], bases: &[u8], deletion: u8, scores: &mut [u8]) {
    let width = S::u8s::LEN;
    let zero = S::u8s::splat(simd, 0);
    for (gains, scores) in groups.iter().zip(scores.chunks_exact_mut(LANES)) {
        let rows = gains[0].len();
        for first_lane in (0..LANES).step_by(width) {
            let load = |lanes: &Column| S::u8s::from_slice(simd, &lanes[first_lane..][..width]);
            let mut column = [zero; MOST_ROWS];
            let mut best = zero;
            for bases in bases.as_chunks::<STEP>().0 {
                let of = |step: usize| &gains[usize::from(bases[step])][..rows];
                let [a, b, c, d] = [of(0), of(1), of(2), of(3)];
                let by_row =
                    (0..rows).map(|it| [load(&a[it]), load(&b[it]), load(&c[it]), load(&d[it])]);
                let last = kernel::advance(simd, &mut column[..rows], by_row, deletion);
                best = best.max(last[0].max(last[1])).max(last[2].max(last[3]));
            }
            best.store_slice(&mut scores[first_lane..][..width]);
        }
    }
}
