//! Global alignment with free end gaps, under scores that depend on both qualities.
//!
//! The forward read gives the rows of the matrix, and the reverse read its columns. A row is
//! computed a vector at a time in Farrar's striped order. Scores have 16 bits where the qualities
//! show that they fit, and 32 otherwise. Of a large matrix only some rows are kept, and the others
//! are computed again on the way back, so that memory grows as the length to the power 1.5.

mod matrix;
mod profile;

use fearless_simd::{Level, dispatch, i16x16, i32x8, prelude::*};
use fearless_simd_macros::simd;

use self::matrix::Matrix;
use crate::Direction;
use crate::path::{Column, Path};
use crate::reads::Read;
use crate::scores::Scores;

/// Two reads to align, and how.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) scores: &'a Scores,
    pub(crate) forward: Read<'a>,
    pub(crate) reverse: Read<'a>,
    pub(crate) direction: Direction,
}

/// The buffers of the alignment.
#[derive(Debug, Default, Clone)]
pub(crate) struct Aligner {
    narrow: Matrix<i16>,
    wide: Matrix<i32>,
}

/// A score in a lane.
///
/// Sums saturate at `LOWEST`. That is harmless: leaving both reads unpaired scores 0, and the bases
/// cannot add enough for a path that has fallen so low to climb back to 0.
trait Cell: SimdIntElement + Into<i32> {
    const LOWEST: Self;

    fn saturated(score: i64) -> Self;

    fn plus<S: Simd, V: SimdInt<S, Element = Self>>(first: V, second: V) -> V;
}

impl Cell for i16 {
    const LOWEST: Self = i16::MIN;

    #[inline(always)]
    fn saturated(score: i64) -> Self {
        score.max(Self::LOWEST.into()) as i16
    }

    #[inline(always)]
    fn plus<S: Simd, V: SimdInt<S, Element = Self>>(first: V, second: V) -> V {
        first.saturating_add(second)
    }
}

impl Cell for i32 {
    /// x86 cannot saturate 32-bit sums, so this leaves room to add two such scores.
    const LOWEST: Self = i32::MIN / 2;

    #[inline(always)]
    fn saturated(score: i64) -> Self {
        score.max(Self::LOWEST.into()) as i32
    }

    #[inline(always)]
    fn plus<S: Simd, V: SimdInt<S, Element = Self>>(first: V, second: V) -> V {
        (first + second).max(V::splat(first.token(), Self::LOWEST))
    }
}

impl Aligner {
    /// Returns the best score, and appends the columns to `path` from the last to the first.
    /// Neither read may be empty.
    pub(crate) fn align(&mut self, level: Level, task: &Task, path: &mut Path) -> i32 {
        let fits_16_bits = |read: &Read| {
            let most = |&quality| task.scores.most_for(quality);
            read.qualities().iter().map(most).sum::<i32>() <= i16::MAX.into()
        };
        if fits_16_bits(&task.forward) || fits_16_bits(&task.reverse) {
            dispatch!(level, simd => align::<_, i16x16<_>>(simd, &mut self.narrow, task, path))
        } else {
            dispatch!(level, simd => align::<_, i32x8<_>>(simd, &mut self.wide, task, path))
        }
    }
}

impl Task<'_> {
    /// The score of a forward base that stands alone, after `column` bases of the reverse read.
    #[inline(always)]
    fn forward_gap(&self, column: usize) -> i32 {
        let free_column = match self.direction {
            Direction::Left => 0,
            Direction::Right => self.reverse.len,
        };
        self.scores.gap * i32::from(column != free_column)
    }

    /// The score of a reverse base that stands alone, after `row` bases of the forward read.
    #[inline(always)]
    fn reverse_gap(&self, row: usize) -> i32 {
        let free_row = match self.direction {
            Direction::Left => self.forward.len,
            Direction::Right => 0,
        };
        self.scores.gap * i32::from(row != free_row)
    }
}

#[simd]
fn align<S: Simd, V: SimdInt<S, Element: Cell>>(
    simd: S,
    matrix: &mut Matrix<V::Element>,
    task: &Task,
    path: &mut Path,
) -> i32 {
    let (mut row, mut column) = (task.forward.len, task.reverse.len);
    matrix.fill::<S, V>(simd, task);
    let score = matrix.at(task, row, column);
    while row > 0 && column > 0 {
        matrix.recall_rows_above::<S, V>(simd, task, row);
        let cell = |column| i64::from(matrix.at(task, row, column));
        let (step, count) = match matrix.paired_before(task, row, column) {
            0 if cell(column - 1) + i64::from(task.reverse_gap(row)) == cell(column) => {
                (Column::Reverse, 1)
            }
            0 => (Column::Forward, 1),
            count => (Column::Both, count),
        };
        path.push(step, count);
        row -= if step == Column::Reverse { 0 } else { count };
        column -= if step == Column::Forward { 0 } else { count };
    }
    path.push(Column::Reverse, column);
    path.push(Column::Forward, row);
    score
}
