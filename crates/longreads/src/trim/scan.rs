//! Every place in some reads where the score of a head or a tail peaks.
//!
//! The reads are joined and cut into stripes, one to a vector lane: O(bases × head / lanes).

use fearless_simd::{dispatch, prelude::*};
use fearless_simd_macros::simd;
use strandkit_dna::alphabet::complement_set;
use strandkit_dna::simd::Level;

use super::pattern::{DELETION, MATCH, PENALTY, Pattern, Row};
use super::{Side, kernel};
use crate::stripes::{self, Cell, LANES, STEP, Stripes};

/// A place that scores more than the one outside it, and no less than the one inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Peak {
    pub(super) read: usize,
    /// Where the adapter meets the insert: a head's end, or a tail's start.
    pub(super) inner: usize,
    pub(super) pattern: usize,
    pub(super) side: Side,
    pub(super) score: i32,
}

pub(super) struct Scan {
    level: Level,
    /// The reads, with so much padding between them that no score carries over.
    text: Vec<u8>,
    /// Where each read starts and ends in the text.
    bounds: Vec<(usize, usize)>,
    stripes: Stripes,
    /// For each pattern, the ends in the text that reach the least score, with their scores.
    ends: Vec<Vec<(usize, i32)>>,
}

impl Scan {
    pub(super) fn new(level: Level) -> Self {
        Self {
            level,
            text: Vec::new(),
            bounds: Vec::new(),
            stripes: Stripes::default(),
            ends: Vec::new(),
        }
    }

    /// Replaces `peaks` with those that score `least` or more, by read and from left to right.
    pub(super) fn run<'a>(
        &mut self,
        patterns: &[Pattern],
        least: i32,
        reads: impl Iterator<Item = &'a [u8]>,
        peaks: &mut Vec<Peak>,
    ) {
        peaks.clear();
        if patterns.is_empty() {
            return;
        }
        self.join(patterns, reads);
        self.find_ends(patterns, Side::Head, least);
        self.add_peaks(Side::Head, peaks);
        if patterns.iter().any(|pattern| pattern.has_tail) {
            // Backwards, a tail reads as the complement of its head.
            strandkit_dna::reverse(&mut self.text);
            self.find_ends(patterns, Side::Tail, least);
            self.add_peaks(Side::Tail, peaks);
        }
        peaks.sort_unstable();
    }

    fn join<'a>(&mut self, patterns: &[Pattern], reads: impl Iterator<Item = &'a [u8]>) {
        let padding = |pattern: &Pattern| {
            let free = pattern.rows.iter().filter(|&&row| row == Row::ANY).count();
            free + pattern.most_gaps(0) + 1
        };
        let padding = patterns.iter().map(padding).max().unwrap_or(0);
        self.text.clear();
        self.bounds.clear();
        for read in reads {
            self.bounds
                .push((self.text.len(), self.text.len() + read.len()));
            self.text.extend_from_slice(read);
            self.text.resize(self.text.len() + padding, 0);
        }
    }

    fn find_ends(&mut self, patterns: &[Pattern], side: Side, least: i32) {
        let (text, stripes) = (&self.text, &mut self.stripes);
        self.ends.resize_with(patterns.len(), Vec::new);
        self.ends.iter_mut().for_each(Vec::clear);
        let lead_in = patterns.iter().map(Pattern::longest_hit).max().unwrap_or(0);
        for window in stripes::windows(text.len(), lead_in) {
            dispatch!(self.level, simd => stripes.load(simd, text, window, lead_in));
            for (pattern, ends) in patterns.iter().zip(&mut self.ends) {
                if pattern.perfect < least || !pattern.sides().contains(&side) {
                    continue;
                }
                if pattern.perfect + i32::from(MATCH + PENALTY) <= i32::from(u8::MAX) {
                    dispatch!(self.level, simd => scan::<_, u8>(simd, pattern, side, least, stripes, ends));
                } else {
                    dispatch!(self.level, simd => scan::<_, u16>(simd, pattern, side, least, stripes, ends));
                }
            }
        }
    }

    fn add_peaks(&mut self, side: Side, peaks: &mut Vec<Peak>) {
        for (pattern, ends) in self.ends.iter_mut().enumerate() {
            ends.sort_unstable();
            for (index, &(end, score)) in ends.iter().enumerate() {
                let score_at = |index: usize, end: usize| match ends.get(index) {
                    Some(&(there, score)) if there == end => score,
                    _ => 0,
                };
                if score <= score_at(index.wrapping_sub(1), end - 1)
                    || score < score_at(index + 1, end + 1)
                {
                    continue;
                }
                // A head that ends in N may peak in the padding, which belongs to no read.
                let inner = side.mirror(end, self.text.len());
                let read = self.bounds.partition_point(|&(_, end)| end < inner);
                if let Some(&(start, _)) = self.bounds.get(read).filter(|it| it.0 <= inner) {
                    peaks.push(Peak {
                        read,
                        inner: inner - start,
                        pattern,
                        side,
                        score,
                    });
                }
            }
        }
    }
}

/// Appends the ends that score `least` or more, in no order. `C` must hold the perfect score.
#[simd]
fn scan<S: Simd, C: Cell>(
    simd: S,
    pattern: &Pattern,
    side: Side,
    least: i32,
    stripes: &Stripes,
    ends: &mut Vec<(usize, i32)>,
) {
    let width = C::Native::<S>::LEN;
    let splat = |value: u8| C::Native::<S>::splat(simd, value.into());
    let (zero, penalty) = (splat(0), splat(PENALTY));
    let least = C::try_from(least).expect("the least score can be met");
    let mut kinds = pattern.rows.clone();
    kinds.sort_unstable();
    kinds.dedup();
    let kind_of = |row| kinds.partition_point(|kind| kind < row) as u8;
    let rows: Vec<u8> = pattern.rows.iter().map(kind_of).collect();

    for first_lane in (0..LANES).step_by(width) {
        let mut column = vec![zero; rows.len()];
        // Each of the 15 base sets has at most two rewards. The gains of N stay as they start.
        let mut gains = [[penalty; STEP]; 32];
        for (first_column, columns) in stripes.steps(pattern.longest_hit()) {
            for (&kind, gains) in kinds.iter().zip(&mut gains) {
                if kind == Row::ANY {
                    continue;
                }
                let set = splat(match side {
                    Side::Head => kind.set,
                    Side::Tail => complement_set(kind.set),
                });
                for (gain, column) in gains.iter_mut().zip(columns) {
                    let shared = C::load(simd, &column[first_lane..][..width]) & set;
                    *gain = (shared.simd_eq(zero)).select(zero, splat(kind.reward + PENALTY));
                }
            }
            let by_row = rows.iter().map(|&kind| gains[usize::from(kind & 31)]);
            let last = kernel::advance(simd, &mut column, by_row, DELETION);
            let highest = last[0].max(last[1]).max(last[2].max(last[3]));
            if !highest.simd_ge(least).any_true() {
                continue;
            }
            for (column, cells) in (first_column..).zip(last) {
                let mut lanes = cells.simd_ge(least).to_bitmask();
                while lanes != 0 {
                    let lane = lanes.trailing_zeros() as usize;
                    lanes &= lanes - 1;
                    let position = stripes.position(first_lane + lane, column);
                    ends.extend(position.map(|position| (position + 1, cells[lane].into())));
                }
            }
        }
    }
}
