use std::ops::Range;

use super::{Palindromes, centre};
use crate::Error;
use crate::grid::Grid;

/// Dynamic programming: a range is a palindrome if its ends are equal and its inside is one.
///
/// Time O(n²) to build, O(1) a range query and O(n²) for the rest; space O(n²).
///
/// ```
/// use strandkit_strings::palindromic_substrings::{Palindromes, Table};
/// assert!(Table::new(b"bananas")?.is_palindrome(1..6));
/// # Ok::<(), strandkit_strings::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Table {
    /// By start and end.
    answers: Grid<bool>,
    length: usize,
}

impl Table {
    /// Fills the table.
    ///
    /// # Errors
    /// [`Error::TableTooLarge`], from 16,384 items.
    pub fn new<T: Eq>(items: &[T]) -> Result<Self, Error> {
        let length = items.len();
        let side = length.saturating_add(1);
        let mut answers = Grid::new(side, side, true)?;
        for start in (0..length).rev() {
            for last in start + 1..length {
                let inside = answers[(start + 1, last)];
                answers[(start, last + 1)] = inside && items[start] == items[last];
            }
        }
        Ok(Self { answers, length })
    }
}

impl Palindromes for Table {
    #[inline]
    fn is_palindrome(&self, range: Range<usize>) -> bool {
        centre::is_inside(&range, self.length) && self.answers[(range.start, range.end)]
    }

    fn all(&self) -> impl Iterator<Item = Range<usize>> {
        centre::all_ranges(self.length).filter(|range| self.is_palindrome(range.clone()))
    }
}
