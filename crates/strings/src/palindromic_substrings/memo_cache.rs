use std::cell::Cell;
use std::ops::Range;

use super::{Palindromes, centre};
use crate::Error;
use crate::grid::Grid;

/// The table's recurrence, computed only for the ranges that a query reaches, and remembered.
///
/// A range query takes O(n) the first time and O(1) after; the rest take O(n²). Space O(n²).
///
/// ```
/// use strandkit_strings::palindromic_substrings::{MemoCache, Palindromes};
///
/// let cache = MemoCache::new(b"bananas")?;
/// assert!(cache.is_palindrome(1..6));
/// assert!(cache.is_palindrome(2..5)); // known from the query before
/// # Ok::<(), strandkit_strings::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct MemoCache<'a, T> {
    items: &'a [T],
    /// By start and end.
    known: Grid<Cell<Option<bool>>>,
}

impl<'a, T: Eq> MemoCache<'a, T> {
    /// Makes an empty cache.
    ///
    /// # Errors
    /// [`Error::TableTooLarge`], from 16,384 items.
    pub fn new(items: &'a [T]) -> Result<Self, Error> {
        let side = items.len().saturating_add(1);
        let known = Grid::new(side, side, Cell::new(None))?;
        Ok(Self { items, known })
    }
}

impl<T: Eq> Palindromes for MemoCache<'_, T> {
    fn is_palindrome(&self, range: Range<usize>) -> bool {
        if !centre::is_inside(&range, self.items.len()) {
            return false;
        }
        // A loop in place of recursion: inwards to an answer, which every range passed shares.
        let (mut start, mut end) = (range.start, range.end);
        let answer = loop {
            match self.known[(start, end)].get() {
                Some(answer) => break answer,
                None if end - start < 2 => break true,
                None if self.items[start] != self.items[end - 1] => break false,
                None => (start, end) = (start + 1, end - 1),
            }
        };
        for step in 0..=start - range.start {
            self.known[(start - step, end + step)].set(Some(answer));
        }
        answer
    }

    fn all(&self) -> impl Iterator<Item = Range<usize>> {
        centre::all_ranges(self.items.len()).filter(|range| self.is_palindrome(range.clone()))
    }
}
