//! The one place that allocates a quadratic table, so that each is held to the limit.

use std::ops::{Index, IndexMut};

use crate::Error;
use crate::limits::MAX_TABLE_BYTES;

/// A table indexed by `(row, column)`.
#[derive(Debug, Clone)]
pub(crate) struct Grid<T> {
    cells: Vec<T>,
    columns: usize,
}

impl<T: Clone> Grid<T> {
    pub(crate) fn new(rows: usize, columns: usize, fill: T) -> Result<Self, Error> {
        let count = rows.saturating_mul(columns);
        let mut cells = Vec::new();
        if count > MAX_TABLE_BYTES / size_of::<T>() || cells.try_reserve_exact(count).is_err() {
            return Err(Error::TableTooLarge { rows, columns });
        }
        cells.resize(count, fill);
        Ok(Self { cells, columns })
    }
}

impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.cells[row * self.columns + column]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.cells[row * self.columns + column]
    }
}
