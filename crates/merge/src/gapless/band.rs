//! The diagonals on which a path could come near the score of the claimed one.

use std::ops::Range;

use fearless_simd::{prelude::*, u8x32};

use super::bounds::Bounds;
use super::lanes::Position;
use super::{Cell, LANES};

#[derive(Debug, Clone, Copy)]
pub(super) struct Band {
    size: usize,
    below: usize,
    above: usize,
}

impl Band {
    /// A path that strays `k` cells from the middle of the square pairs at most `size - k` bases.
    /// Above the middle it also pays for `k` gaps on the way there, and as many on the way back.
    #[inline(always)]
    pub(super) fn new<S: Simd>(
        simd: S,
        bounds: &Bounds,
        [rows, columns]: [&[Position]; 2],
        diagonal: &[Cell],
        lanes_in_use: usize,
    ) -> Self {
        let mut highest = u8x32::splat(simd, 0);
        for (row, column) in rows.iter().zip(columns) {
            highest = highest.max(row.most(simd)).max(column.most(simd));
        }
        let mut totals = [0u32; LANES];
        for scores in diagonal {
            for (total, &score) in totals.iter_mut().zip(&scores.0) {
                *total += u32::from(score);
            }
        }
        let (size, two_gaps) = (rows.len(), 2 * usize::from(bounds.gap));
        let best_column = (usize::from(highest.reduce_max()) - two_gaps).max(1);
        let lowest_total = totals[..lanes_in_use].iter().min().copied().unwrap_or(0) as usize;
        // A lane whose diagonal scores below 0 fails on the first column, which is then in the band.
        let to_beat = lowest_total.saturating_sub(diagonal.len() * two_gaps);
        Band {
            size,
            below: size - to_beat / best_column,
            above: (size * best_column - to_beat) / (best_column + two_gaps),
        }
    }

    /// The columns of a row that are inside the band.
    #[inline(always)]
    pub(super) fn columns(&self, row: usize) -> Range<usize> {
        row.saturating_sub(self.below)..self.size.min(row + self.above + 1)
    }
}
