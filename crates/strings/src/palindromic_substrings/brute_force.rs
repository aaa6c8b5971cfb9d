use std::ops::Range;

use super::{Palindromes, centre};
use crate::palindrome::two_pointers;

/// Tests every range by itself.
///
/// Time O(n) a range query and O(n³) for the rest, space O(1).
///
/// ```
/// use strandkit_strings::palindromic_substrings::{BruteForce, Palindromes};
/// assert_eq!(BruteForce::new(b"aaa").count(), 6);
/// ```
#[derive(Debug, Clone)]
pub struct BruteForce<'a, T>(&'a [T]);

impl<'a, T: Eq> BruteForce<'a, T> {
    /// Borrows the items; nothing is computed yet.
    pub fn new(items: &'a [T]) -> Self {
        Self(items)
    }
}

impl<T: Eq> Palindromes for BruteForce<'_, T> {
    fn is_palindrome(&self, range: Range<usize>) -> bool {
        self.0.get(range).is_some_and(two_pointers::is_palindrome)
    }

    fn all(&self) -> impl Iterator<Item = Range<usize>> {
        centre::all_ranges(self.0.len()).filter(|range| self.is_palindrome(range.clone()))
    }
}
