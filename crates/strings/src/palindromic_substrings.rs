//! The palindromes inside a slice: the longest, how many are longest, their count, all of them,
//! and whether a range is one.
//!
//! Every variant answers all of these through the [`Palindromes`] trait. For one question,
//! [`longest`] and [`count`] are shortcuts to [`Manacher`].
//!
//! | Variant | To build | A range query | Longest, count | Space |
//! |---|---|---|---|---|
//! | [`Manacher`] | O(n) | O(1) | O(n) | O(n) |
//! | [`CentreExpansion`] | O(1) | O(n) | O(n²); O(n) on random input | O(1) |
//! | [`Table`] | O(n²) | O(1) | O(n²) | O(n²) |
//! | [`MemoCache`] | O(n²) | O(n), then O(1) | O(n²) | O(n²) |
//! | [`BruteForce`] | O(1) | O(n) | O(n³) | O(1) |

mod brute_force;
mod centre;
mod centre_expansion;
mod manacher;
mod memo_cache;
mod table;

use std::ops::Range;

pub use brute_force::BruteForce;
pub use centre_expansion::CentreExpansion;
pub use manacher::Manacher;
pub use memo_cache::MemoCache;
pub use table::Table;

/// Questions about the palindromes in one slice. Equal palindromes at different places each count.
///
/// ```
/// use strandkit_strings::palindromic_substrings::{Manacher, Palindromes};
///
/// let palindromes = Manacher::new(b"abab");
/// assert_eq!(palindromes.longest(), 0..3);
/// assert_eq!(palindromes.longest_count(), 2);
/// assert_eq!(palindromes.count(), 6);
/// assert_eq!(palindromes.all().filter(|range| range.len() > 1).last(), Some(1..4));
/// assert!(palindromes.is_palindrome(1..4));
/// ```
pub trait Palindromes {
    /// Whether the range is a palindrome. An empty one is; one outside the slice is not.
    fn is_palindrome(&self, range: Range<usize>) -> bool;

    /// Every palindrome that is not empty, by centre from left to right, then shortest first.
    fn all(&self) -> impl Iterator<Item = Range<usize>>;

    /// How many palindromes there are.
    fn count(&self) -> u64 {
        self.all().map(|_| 1).sum()
    }

    /// The first of the longest palindromes, or `0..0` if there is none.
    fn longest(&self) -> Range<usize> {
        longest_with_ties(self.all()).0
    }

    /// How many palindromes are as long as the longest.
    fn longest_count(&self) -> usize {
        longest_with_ties(self.all()).1
    }
}

/// The first of the longest palindromic substrings.
///
/// Time O(n), space O(n).
///
/// ```
/// assert_eq!(strandkit_strings::palindromic_substrings::longest(b"bananas"), b"anana");
/// ```
pub fn longest<T: Eq>(items: &[T]) -> &[T] {
    &items[Manacher::new(items).longest()]
}

/// The number of palindromic substrings.
///
/// Time O(n), space O(n).
///
/// ```
/// assert_eq!(strandkit_strings::palindromic_substrings::count(b"aaa"), 6);
/// ```
pub fn count<T: Eq>(items: &[T]) -> u64 {
    Manacher::new(items).count()
}

fn longest_with_ties(ranges: impl Iterator<Item = Range<usize>>) -> (Range<usize>, usize) {
    ranges.fold((0..0, 0), |(best, ties), range| {
        if range.len() > best.len() {
            (range, 1)
        } else {
            let is_tie = range.len() == best.len();
            (best, ties + usize::from(is_tie))
        }
    })
}
