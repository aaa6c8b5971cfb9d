use std::ops::Range;

use super::{Palindromes, centre};

/// Grows a palindrome outwards from each centre until its ends differ.
///
/// Time O(n) a range query. The rest take O(n) and one step a palindrome, so O(n²) on a run of
/// equal items. Space O(1).
///
/// ```
/// use strandkit_strings::palindromic_substrings::{CentreExpansion, Palindromes};
/// assert_eq!(CentreExpansion::new(b"bananas").longest(), 1..6);
/// ```
#[derive(Debug, Clone)]
pub struct CentreExpansion<'a, T>(&'a [T]);

impl<'a, T: Eq> CentreExpansion<'a, T> {
    /// Borrows the items; nothing is computed yet.
    pub fn new(items: &'a [T]) -> Self {
        Self(items)
    }
}

impl<T: Eq> Palindromes for CentreExpansion<'_, T> {
    fn is_palindrome(&self, range: Range<usize>) -> bool {
        self.0.get(range).is_some_and(|items| {
            centre::expand(items, items.len(), 0, T::eq) == items.len().div_ceil(2)
        })
    }

    fn all(&self) -> impl Iterator<Item = Range<usize>> {
        (0..2 * self.0.len()).flat_map(|at| {
            let radius = centre::expand(self.0, at, 0, T::eq);
            (0..radius).map(move |shorter| centre::range(at, shorter + 1))
        })
    }
}
