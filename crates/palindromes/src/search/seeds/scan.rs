//! The bit-parallel scan: one bit of a vector for each of 512 centres.
//!
//! All the centres step outward together. Each step yields a row of bits that tell where the
//! bases pair, and bit-sliced counters keep the sum of the last few rows. A step therefore costs
//! the same whatever the length and mismatches, and the scan takes O(n × gap / 512) time.

use std::ops::Range;

use fearless_simd::{dispatch, prelude::*, u64x8};
use fearless_simd_macros::simd;
use strandkit_dna::planes::Planes;

use super::{Batch, Wanted};
use crate::search::pairing::{Fold, Pairing};

/// The same on every CPU, so that seeds come in the same order.
const CENTRES: usize = 512;

/// Counters of this many bits serve up to `FEW` mismatches, and the wide ones up to `MANY`.
const NARROW: usize = 5;
const WIDE: usize = 10;
const FEW: usize = 8;
const MANY: usize = 255;

pub(super) fn piece_len(wanted: Wanted) -> usize {
    ((1 << 26) / wanted.gap.max(1)).clamp(1 << 12, 1 << 17)
}

/// A seed has `pairs` pairs in its first `width` positions.
#[derive(Clone, Copy)]
struct Window {
    width: usize,
    pairs: usize,
}

impl Window {
    /// The wanted length, cut short where chance would hardly ever pass anyway.
    fn new(wanted: Wanted) -> Self {
        let Wanted { mismatches, .. } = wanted;
        if mismatches >= wanted.length || mismatches > MANY {
            return Self { width: 1, pairs: 1 };
        }
        let enough = (1 << (NARROW - 1)) + if mismatches > FEW { mismatches } else { 0 };
        let pairs = enough.min(wanted.length - mismatches);
        let width = pairs + mismatches;
        Self { width, pairs }
    }
}

/// Where one step pairs: around the centres between two bases, then those on a base.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Step([[u64; 8]; 2]);

#[derive(Default)]
pub(super) struct Scanner {
    planes: Planes,
    /// A ring of the latest steps.
    history: Vec<Step>,
}

struct Task {
    centres: Range<usize>,
    /// The position at which the planes begin.
    origin: usize,
    sequence_len: usize,
    gap: usize,
    window: Window,
}

impl Scanner {
    /// Finds the seeds whose centres lie in the piece.
    pub(super) fn find(
        &mut self,
        pairing: &Pairing,
        wanted: Wanted,
        centres: Range<usize>,
        batch: &mut Batch,
    ) {
        let (sequence, level) = (pairing.sequence, pairing.level);
        let window = Window::new(wanted);
        let reach = wanted.gap / 2 + window.width + 1;
        let origin = centres.start.saturating_sub(reach);
        let end = sequence.len().min(centres.end + reach);
        (self.planes).fill(level, &sequence[origin..end], pairing.ambiguity);
        (self.history).resize((window.width + 1).next_power_of_two(), Step::default());
        let task = Task {
            centres,
            origin,
            sequence_len: sequence.len(),
            gap: wanted.gap,
            window,
        };
        if wanted.mismatches <= FEW {
            dispatch!(level, simd => scan::<_, NARROW>(simd, self, &task, batch));
        } else {
            dispatch!(level, simd => scan::<_, WIDE>(simd, self, &task, batch));
        }
    }
}

#[simd]
fn scan<S: Simd, const BITS: usize>(
    simd: S,
    scanner: &mut Scanner,
    task: &Task,
    batch: &mut Batch,
) {
    let (rows, history) = (scanner.planes.rows(), scanner.history.as_mut_slice());
    let (Window { width, pairs }, ring) = (task.window, history.len() - 1);
    let none = u64x8::splat(simd, 0);
    for centre in task.centres.clone().step_by(CENTRES) {
        let room = (centre + CENTRES).min(task.sequence_len - centre);
        let bit = Planes::MARGIN * 64 + centre - task.origin;
        let mut counters = [Counters::<S, BITS>::new(simd, pairs); 2];
        let mut right = load(simd, rows, bit);
        for step in 0..room.min(task.gap / 2 + width) {
            let left = load(simd, rows, bit - step - 1);
            let next_right = load(simd, rows, bit + step + 1);
            let entering = [paired(left, right), paired(left, next_right)];
            right = next_right;
            history[step & ring] = Step([entering[0].to_array(), entering[1].to_array()]);
            let leaving = match step.checked_sub(width) {
                Some(old) => recall(simd, &history[old & ring]),
                None => [none; 2],
            };
            let even = counters[0].slide(entering[0], leaving[0]);
            let odd = counters[1].slide(entering[1], leaving[1]);
            let Some(inner) = (step + 1).checked_sub(width) else {
                continue;
            };
            let first = recall(simd, &history[inner & ring]);
            let seeds = [even & first[0] & !leaving[0], odd & first[1] & !leaving[1]];
            if (seeds[0] | seeds[1]).simd_ne(none).any_true() {
                report(seeds[0], (centre, 2 * inner), task, batch);
                report(seeds[1], (centre, 2 * inner + 1), task, batch);
            }
        }
    }
}

/// The 512 bits from `bit` on, of each base's row.
#[inline(always)]
fn load<S: Simd>(simd: S, rows: [&[u64]; 4], bit: usize) -> [u64x8<S>; 4] {
    let (word, shift) = (bit / 64, (bit % 64) as u64);
    let (down, up) = (u64x8::splat(simd, shift), u64x8::splat(simd, 63 - shift));
    let mut bases = [down; 4];
    for (base, row) in bases.iter_mut().zip(rows) {
        let words = &row[word..word + 9];
        let low = u64x8::from_slice(simd, &words[..8]);
        let high = u64x8::from_slice(simd, &words[1..]);
        *base = (low >> down) | ((high + high) << up);
    }
    bases
}

#[inline(always)]
fn paired<S: Simd>([a, c, g, t]: [u64x8<S>; 4], other: [u64x8<S>; 4]) -> u64x8<S> {
    (a & other[3]) | (c & other[2]) | (g & other[1]) | (t & other[0])
}

#[inline(always)]
fn recall<S: Simd>(simd: S, Step([even, odd]): &Step) -> [u64x8<S>; 2] {
    [
        u64x8::load_array_ref(simd, even),
        u64x8::load_array_ref(simd, odd),
    ]
}

#[inline(always)]
fn report<S: Simd>(seeds: u64x8<S>, (first, gap): (usize, usize), task: &Task, batch: &mut Batch) {
    let words = seeds.to_array();
    let mut occupied = seeds.simd_ne(0).to_bitmask();
    while occupied != 0 && gap <= task.gap {
        let lane = occupied.trailing_zeros() as usize % 8;
        occupied &= occupied - 1;
        let mut bits = words[lane];
        while bits != 0 {
            let centre = first + 64 * lane + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            if centre < task.centres.end {
                batch.push(Fold::new(centre - gap / 2, centre + gap.div_ceil(2)));
            }
        }
    }
}

/// A counter for each centre, one vector to a binary digit, lowest first.
#[derive(Clone, Copy)]
struct Counters<S: Simd, const BITS: usize>([u64x8<S>; BITS]);

impl<S: Simd, const BITS: usize> Counters<S, BITS> {
    /// Counters that start so high that their top digit is set from `goal` up.
    #[inline(always)]
    fn new(simd: S, goal: usize) -> Self {
        let start = (1 << (BITS - 1)) - goal as u64;
        let mut digits = [u64x8::splat(simd, 0); BITS];
        for (place, digit) in digits.iter_mut().enumerate() {
            *digit = u64x8::splat(simd, (start >> place & 1).wrapping_neg());
        }
        Self(digits)
    }

    /// Adds one row and subtracts another, and tells which counters are at their goal.
    #[inline(always)]
    fn slide(&mut self, entering: u64x8<S>, leaving: u64x8<S>) -> u64x8<S> {
        let mut carry = entering ^ leaving;
        for digit in &mut self.0 {
            (*digit, carry) = (*digit ^ carry, carry & (*digit ^ leaving));
        }
        self.0[BITS - 1]
    }
}
