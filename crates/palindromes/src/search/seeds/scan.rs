//! The bit-parallel scan: one bit of a vector for each of 512 centres.
//!
//! All the centres step outward together. Each step yields a row of bits that tell where the
//! bases pair, and a [window] slides over those rows. A step therefore costs the same whatever
//! the length and mismatches, and the scan takes O(n × gap / 512) time.
//!
//! With a least gap, a centre stands for that many bases, and the right arm starts after them.

mod shifted;
mod window;

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u64x8};
use fearless_simd_macros::simd;
use strandkit_dna::planes::Planes;

use super::{Batch, Wanted};
use crate::search::pairing::{Fold, Pairing};
use shifted::Shifted;
use window::{Counters, History, Kind, NARROW, Runs, Shape, Step, WIDE, Window};

/// The same on every CPU, so that seeds come in the same order.
const CENTRES: usize = 512;

/// The shifted planes of this many centres fit in the first-level cache.
const GROUP: usize = 8 * CENTRES;

/// Seeds are reported after this many steps.
const STEPS: usize = 32;

pub(super) fn piece_len(wanted: Wanted) -> usize {
    ((1 << 26) / wanted.gap_range().max(1)).clamp(GROUP, 1 << 17)
}

#[derive(Default)]
pub(super) struct Scanner {
    planes: Planes,
    shifted: Shifted,
    history: Vec<Step>,
    /// The steps that gave seeds, which are yet to be reported.
    seeded: Box<[(Step, usize); STEPS]>,
}

struct Task {
    centres: Range<usize>,
    /// The position at which the planes begin.
    origin: usize,
    /// The length of the sequence, less the least gap.
    last_centre: usize,
    min_gap: usize,
    gap_range: usize,
    shape: Shape,
}

impl Task {
    /// How far the centres can step before all their gaps are too wide or their arms run out.
    fn steps(&self, centres: &Range<usize>) -> usize {
        let room = centres.end.min(self.last_centre - centres.start);
        room.min(self.gap_range / 2 + self.shape.width)
    }

    fn bit_of(&self, position: usize) -> usize {
        Planes::MARGIN * 64 + position - self.origin
    }
}

impl Scanner {
    /// Finds the seeds whose centres lie in the piece.
    pub(super) fn find(
        &mut self,
        pairing: &Pairing,
        wanted: Wanted,
        piece: Range<usize>,
        batch: &mut Batch,
    ) {
        let (sequence, level) = (pairing.sequence, pairing.level);
        let last_centre = sequence.len() - wanted.min_gap;
        let centres = piece.start..piece.end.min(last_centre);
        if centres.is_empty() {
            return;
        }
        let shape = Shape::new(wanted);
        let reach = wanted.gap_range() / 2 + shape.width + 1;
        let origin = centres.start.saturating_sub(reach);
        let end = sequence.len().min(centres.end + wanted.min_gap + reach);
        (self.planes).fill(level, &sequence[origin..end], pairing.ambiguity);
        (self.history).resize((shape.width + 1).next_power_of_two(), Step::default());
        let task = Task {
            centres,
            origin,
            last_centre,
            min_gap: wanted.min_gap,
            gap_range: wanted.gap_range(),
            shape,
        };
        if pairing.wobble {
            self.run::<true>(level, &task, batch);
        } else {
            self.run::<false>(level, &task, batch);
        }
    }

    fn run<const WOBBLE: bool>(&mut self, level: Level, task: &Task, batch: &mut Batch) {
        dispatch!(level, simd => match task.shape.kind {
            Kind::Runs => scan::<_, Runs<_>, WOBBLE>(simd, self, task, batch),
            Kind::Narrow => scan::<_, Counters<_, NARROW>, WOBBLE>(simd, self, task, batch),
            Kind::Wide => scan::<_, Counters<_, WIDE>, WOBBLE>(simd, self, task, batch),
        });
    }
}

#[inline(always)]
fn parts(whole: Range<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    let end = whole.end;
    whole
        .step_by(len)
        .map(move |start| start..end.min(start + len))
}

#[simd]
fn scan<S: Simd, W: Window<S>, const WOBBLE: bool>(
    simd: S,
    scanner: &mut Scanner,
    task: &Task,
    batch: &mut Batch,
) {
    let Scanner {
        planes,
        shifted,
        history,
        seeded,
    } = scanner;
    let (mut history, shape) = (History::new(simd, history), task.shape);
    for group in parts(task.centres.clone(), GROUP) {
        let (mut lowest, mut highest) = (usize::MAX, 0);
        for centres in parts(group.clone(), CENTRES) {
            let (bit, steps) = (task.bit_of(centres.start), task.steps(&centres));
            (lowest, highest) = (
                lowest.min(bit - steps),
                highest.max(bit + task.min_gap + steps),
            );
        }
        let bases = shifted.fill(simd, planes, lowest..=highest);
        for centres in parts(group, CENTRES) {
            let bit = task.bit_of(centres.start);
            let mut window = W::new(simd, shape);
            let right_bit = bit + task.min_gap;
            let mut right = bases.load(simd, right_bit);
            for steps in parts(0..task.steps(&centres), STEPS) {
                // A call in this loop would push its vectors out of the registers.
                let mut count = 0;
                for step in steps {
                    let left = bases.load(simd, bit - step - 1);
                    let next_right = bases.load(simd, right_bit + step + 1);
                    let entering = [
                        paired(left, right, WOBBLE),
                        paired(left, next_right, WOBBLE),
                    ];
                    right = next_right;
                    if let Some([even, odd]) = window.slide(entering, step, &mut history) {
                        seeded[count % STEPS] = (Step::of([even, odd]), step);
                        count += usize::from((even | odd).simd_ne(0).any_true());
                    }
                }
                for (rows, step) in &seeded[..count] {
                    let ([even, odd], extra) = (rows.load(simd), 2 * (step + 1 - shape.width));
                    report(even, &centres, task.min_gap, extra, batch);
                    if extra < task.gap_range {
                        report(odd, &centres, task.min_gap, extra + 1, batch);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn paired<S: Simd>([a, c, g, t]: [u64x8<S>; 4], other: [u64x8<S>; 4], wobble: bool) -> u64x8<S> {
    if wobble {
        return ((a | g) & other[3]) | ((c | t) & other[2]) | (g & other[1]) | (t & other[0]);
    }
    (a & other[3]) | (c & other[2]) | (g & other[1]) | (t & other[0])
}

/// Reports the folds that are `extra` bases wider than the least gap.
#[inline(always)]
fn report<S: Simd>(
    seeds: u64x8<S>,
    centres: &Range<usize>,
    min_gap: usize,
    extra: usize,
    batch: &mut Batch,
) {
    let words = seeds.to_array();
    let mut occupied = seeds.simd_ne(0).to_bitmask();
    while occupied != 0 {
        let lane = occupied.trailing_zeros() as usize % 8;
        occupied &= occupied - 1;
        let mut bits = words[lane];
        while bits != 0 {
            let centre = centres.start + 64 * lane + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            if centre < centres.end {
                batch.push(Fold::new(
                    centre - extra / 2,
                    centre + min_gap + extra.div_ceil(2),
                ));
            }
        }
    }
}
