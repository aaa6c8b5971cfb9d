//! The table of scores for one stripe in each lane; `pattern::scores` is its plain twin.
//!
//! Gotoh's two gap states are one here. That lets an insertion run on into a deletion with no new
//! opening, which never gains: a mismatch costs less than a base of each.
//!
//! A cell holds its score plus its row number plus [`BIAS`]. A pair then adds 2 or 0, going down
//! in a gap is free, and no value leaves `0..=2 * rows + BIAS`, so unsigned lanes never wrap.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::Candidate;
use crate::adapters::pattern::Pattern;
use crate::stripes::{Cell, LANES, STEP, Stripes};

/// The worst cell, all insertions, is 1 below this, and a gap from it starts 2 lower still.
const BIAS: u8 = 3;

pub(super) fn fits_in_bytes(pattern: &Pattern) -> bool {
    2 * pattern.bases.len() + usize::from(BIAS) <= usize::from(u8::MAX)
}

/// What a row of the table carries from one step to the next.
#[derive(Clone, Copy)]
struct Row<V> {
    best: V,
    /// The best score with a gap open, or paid for.
    open: V,
}

/// Appends the pattern's candidates, in no order. `C` must hold twice the pattern's length.
#[simd]
pub(super) fn scan<S: Simd, C: Cell>(
    simd: S,
    pattern: &Pattern,
    stripes: &Stripes,
    found: &mut Vec<Candidate>,
) {
    let width = C::Native::<S>::LEN;
    let splat = |value: u8| C::Native::<S>::splat(simd, value.into());
    let last_row_bias = pattern.bases.len() as i32 + i32::from(BIAS);
    let least = C::try_from(pattern.cutoff + last_row_bias).expect("the cutoff can be met");
    let mut sets = pattern.bases.clone();
    sets.sort_unstable();
    sets.dedup();

    for first_lane in (0..LANES).step_by(width) {
        let start = Row {
            best: splat(BIAS - 1),
            open: splat(BIAS - 1),
        };
        let mut rows = vec![start; pattern.bases.len()];
        let mut gains = [[splat(0); STEP]; 16];
        for (first_column, columns) in stripes.steps(pattern.longest_hit(pattern.cutoff)) {
            for (step, column) in columns.iter().enumerate() {
                let bases = C::load(simd, &column[first_lane..][..width]);
                for &set in &sets {
                    gains[usize::from(set & 15)][step] = gain(bases & splat(set), splat(1));
                }
            }
            let ends = advance(&mut rows, &pattern.bases, &gains, splat(BIAS), splat(1));
            let highest = ends[0].max(ends[1]).max(ends[2].max(ends[3]));
            if !highest.simd_ge(least).any_true() {
                continue;
            }
            for (column, cells) in (first_column..).zip(ends) {
                let mut lanes = cells.simd_ge(least).to_bitmask();
                while lanes != 0 {
                    let lane = lanes.trailing_zeros() as usize;
                    lanes &= lanes - 1;
                    let position = stripes.position(first_lane + lane, column);
                    found.extend(position.map(|position| Candidate {
                        end: position + 1,
                        score: cells[lane].into() - last_row_bias,
                    }));
                }
            }
        }
    }
}

/// 2 where the read and the pattern share a base, else 0.
#[inline(always)]
fn gain<S: Simd, V: SimdInt<S>>(shared: V, one: V) -> V {
    let matched = shared.min(one);
    matched + matched
}

/// Fills [`STEP`] columns from top to bottom, and returns their last row. Taking several at once
/// keeps most cells in registers.
#[inline(always)]
fn advance<S: Simd, V: SimdInt<S>>(
    rows: &mut [Row<V>],
    sets: &[u8],
    gains: &[[V; STEP]; 16],
    top: V,
    one: V,
) -> [V; STEP] {
    let mut above = [top; STEP];
    let mut above_left = top;
    let mut open_above = [top - one; STEP];
    for (row, &set) in rows.iter_mut().zip(sets) {
        let gains = &gains[usize::from(set & 15)];
        let mut diagonal = above_left;
        let mut open = row.open;
        above_left = row.best;
        for step in 0..STEP {
            let paired = diagonal + gains[step];
            let gapped = open_above[step].max(open - one);
            open = gapped.max(paired - one);
            open_above[step] = open;
            diagonal = above[step];
            above[step] = gapped.max(paired);
        }
        *row = Row {
            best: above[STEP - 1],
            open,
        };
    }
    above
}
