//! The table of scores, a lane to a stripe of text or to a barcode.
//!
//! A cell never falls below zero, which lets an alignment begin anywhere.

use fearless_simd::prelude::*;

use super::pattern::PENALTY;
use crate::stripes::STEP;

/// Fills [`STEP`] columns from top to bottom, and returns their last row. `column` holds the one
/// before them, and is left holding the last. `gains` has each row's [`gain`](super::pattern::Row::gain)s.
#[inline(always)]
pub(super) fn advance<S: Simd, V: SimdInt<S, Element: From<u8>>>(
    simd: S,
    column: &mut [V],
    gains: impl Iterator<Item = [V; STEP]>,
    deletion: u8,
) -> [V; STEP] {
    let splat = |value: u8| V::splat(simd, value.into());
    let (zero, penalty, rebate) = (splat(0), splat(PENALTY), splat(PENALTY - deletion));
    let mut above = [zero; STEP];
    let mut above_left = zero;
    for (cell, gains) in column.iter_mut().zip(gains) {
        let (mut diagonal, mut left) = (above_left, *cell);
        above_left = left;
        for step in 0..STEP {
            let best = (diagonal + gains[step]).max(left).max(above[step] + rebate);
            left = best.saturating_sub(penalty);
            diagonal = above[step];
            above[step] = left;
        }
        *cell = left;
    }
    above
}
