//! An alignment as runs of like columns.

/// Which mate starts first, and so which ends of the alignment are free of charge.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// The forward read starts first: the amplicon is longer than a read.
    Left,
    /// The reverse read does, or they start together: each mate read through the whole amplicon.
    Right,
}

impl Direction {
    /// Turns a forward and a reverse thing into the leading and the trailing one, or back.
    #[inline]
    pub(crate) fn order<T>(self, first: T, second: T) -> (T, T) {
        match self {
            Direction::Left => (first, second),
            Direction::Right => (second, first),
        }
    }

    /// The columns that hold only the leading read, and only the trailing one.
    #[inline]
    pub(crate) fn lone_columns(self) -> (Column, Column) {
        self.order(Column::Forward, Column::Reverse)
    }
}

/// The reads that have a base in a column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Column {
    Both,
    Forward,
    Reverse,
}

/// Runs of columns. No run is empty, and neighbours differ.
#[derive(Debug, Default, Clone)]
pub(crate) struct Path {
    runs: Vec<(Column, usize)>,
}

impl Path {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.runs.clear();
    }

    #[inline]
    pub(crate) fn push(&mut self, column: Column, count: usize) {
        match self.runs.last_mut() {
            Some((last, len)) if *last == column => *len += count,
            _ if count > 0 => self.runs.push((column, count)),
            _ => {}
        }
    }

    pub(crate) fn reverse(&mut self) {
        self.runs.reverse();
    }

    #[inline]
    pub(crate) fn runs(&self) -> &[(Column, usize)] {
        &self.runs
    }
}
