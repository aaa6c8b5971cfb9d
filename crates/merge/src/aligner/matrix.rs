//! The best score of every two beginnings of the reads.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::profile::Profile;
use super::{Cell, Task};

/// A matrix of up to so many cells is kept whole.
const CELLS_KEPT: usize = 1 << 18;

/// A band of consecutive rows, and the first row of every band. Column 0 is not stored.
#[derive(Debug, Default, Clone)]
pub(super) struct Matrix<T> {
    profile: Profile<T>,
    /// For each column, the score of a forward base alone.
    forward_gaps: Vec<T>,
    band: Vec<T>,
    band_start: usize,
    band_height: usize,
    first_rows: Vec<T>,
}

impl<T: Cell> Matrix<T> {
    /// Computes every row, and ends with the last band at hand.
    #[inline(always)]
    pub(super) fn fill<S: Simd, V: SimdInt<S, Element = T>>(&mut self, simd: S, task: &Task) {
        self.profile.reset(task, V::LEN);
        let (rows, width) = (task.forward.len, self.profile.width());
        self.band_height = (CELLS_KEPT / width).max(rows.isqrt()).min(rows);
        if self.band.len() < (self.band_height + 1) * width {
            self.band.resize((self.band_height + 1) * width, T::LOWEST);
        }
        for cells in [&mut self.first_rows, &mut self.forward_gaps] {
            cells.clear();
            cells.resize(width, T::LOWEST);
        }
        for (column, &place) in (1..).zip(self.profile.places()) {
            self.first_rows[place] = T::saturated(column as i64 * i64::from(task.reverse_gap(0)));
            self.forward_gaps[place] = T::saturated(task.forward_gap(column).into());
        }
        for start in (0..rows).step_by(self.band_height) {
            if start > 0 {
                self.first_rows
                    .extend_from_slice(&self.band[self.band_height * width..][..width]);
            }
            self.fill_band::<S, V>(simd, task, start);
        }
    }

    /// Makes sure that `row` and the one above it are at hand, on the way from the last to the first.
    #[inline(always)]
    pub(super) fn recall_rows_above<S: Simd, V: SimdInt<S, Element = T>>(
        &mut self,
        simd: S,
        task: &Task,
        row: usize,
    ) {
        if row == self.band_start {
            self.fill_band::<S, V>(simd, task, row - self.band_height);
        }
    }

    #[inline(always)]
    pub(super) fn at(&self, task: &Task, row: usize, column: usize) -> i32 {
        match column.checked_sub(1) {
            Some(index) => {
                let row_start = (row - self.band_start) * self.profile.width();
                self.band[row_start + self.profile.places()[index]].into()
            }
            None => first_column::<T>(task, row).into(),
        }
    }

    /// Goes back along the diagonal as long as that is a best way, within the band, and returns
    /// the number of steps.
    #[inline(always)]
    pub(super) fn paired_before(&self, task: &Task, row: usize, column: usize) -> usize {
        let most = (row - self.band_start).min(column);
        let mut here = self.at(task, row, column);
        for steps in 1..most + 1 {
            let (row, column) = (row - steps, column - steps);
            let before = self.at(task, row, column);
            let score = task
                .scores
                .of_column(task.forward.at(row), task.reverse.at(column));
            if i64::from(before) + i64::from(score) != i64::from(here) {
                return steps - 1;
            }
            here = before;
        }
        most
    }

    #[simd]
    fn fill_band<S: Simd, V: SimdInt<S, Element = T>>(
        &mut self,
        simd: S,
        task: &Task,
        start: usize,
    ) {
        let width = self.profile.width();
        self.band_start = start;
        let (mut above, rest) = self.band.split_at_mut(width);
        above.copy_from_slice(&self.first_rows[start / self.band_height * width..][..width]);
        let end = task.forward.len.min(start + self.band_height);
        let charged = ReverseGaps::<V>::new(simd, task.scores.gap, width);
        let free = ReverseGaps::<V>::new(simd, 0, width);
        let mut edge_above = first_column(task, start);
        for (row, cells) in (start + 1..end + 1).zip(rest.chunks_exact_mut(width)) {
            let scores = self.profile.row::<S, V>(simd, task, row - 1);
            let gaps = if task.reverse_gap(row) == 0 {
                &free
            } else {
                &charged
            };
            let edges = [edge_above, first_column(task, row)];
            fill_row(
                simd,
                gaps,
                edges,
                [above, scores, &self.forward_gaps],
                cells,
            );
            (above, edge_above) = (cells, edges[1]);
        }
    }
}

/// What it scores to go along a row.
struct ReverseGaps<V> {
    one_column: V,
    /// Over 1, 2, 4 and 8 lanes.
    stretches: [V; 4],
}

impl<V> ReverseGaps<V> {
    #[inline(always)]
    fn new<S: Simd>(simd: S, gap: i32, width: usize) -> Self
    where
        V: SimdInt<S, Element: Cell>,
    {
        let one_column = V::splat(simd, Cell::saturated(gap.into()));
        let mut stretches = [one_column; 4];
        for (doublings, stretch) in stretches.iter_mut().enumerate() {
            let columns = (width / V::LEN) << doublings;
            *stretch = V::splat(simd, Cell::saturated(columns as i64 * i64::from(gap)));
        }
        ReverseGaps {
            one_column,
            stretches,
        }
    }
}

#[inline(always)]
fn first_column<T: Cell>(task: &Task, row: usize) -> T {
    T::saturated(row as i64 * i64::from(task.forward_gap(0)))
}

/// Each lane first goes along its own stretch of columns. What it can take over from the lanes
/// before it is then found by a prefix scan, and handed along the stretch in a second pass.
#[inline(always)]
fn fill_row<S: Simd, V: SimdInt<S, Element: Cell>>(
    simd: S,
    gaps: &ReverseGaps<V>,
    [edge_above, edge]: [V::Element; 2],
    [above, scores, forward_gaps]: [&[V::Element]; 3],
    cells: &mut [V::Element],
) {
    let lowest = <V::Element>::LOWEST;
    let one_gap = gaps.one_column;
    let mut diagonal =
        V::from_slice(simd, &above[above.len() - V::LEN..]).shift_elements_right::<1>(edge_above);
    let mut left = V::splat(simd, lowest).shift_elements_right::<1>(edge);
    let inputs = (above.chunks_exact(V::LEN))
        .zip(scores.chunks_exact(V::LEN))
        .zip(forward_gaps.chunks_exact(V::LEN));
    for (((above, scores), forward_gaps), cells) in inputs.zip(cells.chunks_exact_mut(V::LEN)) {
        let above = V::from_slice(simd, above);
        left = Cell::plus(diagonal, V::from_slice(simd, scores))
            .max(Cell::plus(above, V::from_slice(simd, forward_gaps)))
            .max(Cell::plus(left, one_gap));
        left.store_slice(cells);
        diagonal = above;
    }

    left = take_over::<S, V, 1>(left, gaps.stretches[0]);
    left = take_over::<S, V, 2>(left, gaps.stretches[1]);
    left = take_over::<S, V, 4>(left, gaps.stretches[2]);
    left = take_over::<S, V, 8>(left, gaps.stretches[3]);
    let mut carried = left.shift_elements_right::<1>(lowest);
    for cells in cells.chunks_exact_mut(V::LEN) {
        carried = Cell::plus(carried, one_gap);
        V::from_slice(simd, cells).max(carried).store_slice(cells);
    }
}

/// Lets each lane continue, by gaps, from the lane `DISTANCE` before it.
#[inline(always)]
fn take_over<S: Simd, V: SimdInt<S, Element: Cell>, const DISTANCE: usize>(ends: V, gaps: V) -> V {
    let earlier = ends.shift_elements_right::<DISTANCE>(Cell::LOWEST);
    ends.max(Cell::plus(earlier, gaps))
}
