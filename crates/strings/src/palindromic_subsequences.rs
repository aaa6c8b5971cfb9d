//! Counts the distinct palindromes that can be had by deleting items, by a table over all ranges.
//!
//! The count grows exponentially, so the caller chooses: [`count`] is exact or says that it
//! overflowed, and [`count_modulo`] gives a remainder. The empty palindrome is not counted.

use std::num::NonZeroU64;

use crate::Error;
use crate::grid::Grid;

/// The exact number of distinct palindromic subsequences.
///
/// Time O(n²), space O(n²), whatever the alphabet.
///
/// # Errors
/// [`Error::Overflow`] if the count is 2¹²⁸ or more, and [`Error::TableTooLarge`] from 4,096 items.
///
/// ```
/// use strandkit_strings::{Error, palindromic_subsequences::count};
///
/// assert_eq!(count(b"bccb"), Ok(6)); // b, c, bb, cc, bcb, bccb
/// assert_eq!(count(&b"ACGT".repeat(300)), Err(Error::Overflow));
/// ```
pub fn count<T: Eq>(items: &[T]) -> Result<u128, Error> {
    // Subtracting first, no step is larger than the answer, so an overflow is the answer's own.
    fill(items, |a: u128, b, shared| a.checked_add(b - shared))
}

/// The number of distinct palindromic subsequences, modulo a number.
///
/// Time O(n²), space O(n²), whatever the alphabet.
///
/// # Errors
/// [`Error::TableTooLarge`], from 5,792 items.
///
/// ```
/// use strandkit_strings::palindromic_subsequences::count_modulo;
///
/// let items = [b"abcd".repeat(8), b"dcba".repeat(8)].concat();
/// assert_eq!(count_modulo(&items, 1_000_000_007.try_into()?)?, 104_860_361);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_modulo<T: Eq>(items: &[T], modulus: NonZeroU64) -> Result<u64, Error> {
    let modulus = u128::from(modulus.get());
    fill(items, |a: u64, b, shared| {
        let sum = u128::from(a) + u128::from(b) + modulus - u128::from(shared);
        u64::try_from(sum % modulus).ok()
    })
}

/// Fills the table of counts by start and end. `union(a, b, shared)` is `a + b - shared`.
fn fill<T: Eq, N: Copy + From<u8>>(
    items: &[T],
    union: impl Fn(N, N, N) -> Option<N>,
) -> Result<N, Error> {
    let zero = N::from(0);
    let side = items.len().saturating_add(1);
    let mut counts = Grid::new(side, side, zero)?;
    for start in (0..items.len()).rev() {
        counts[(start, start + 1)] = union(N::from(1), zero, zero).ok_or(Error::Overflow)?;
        // The first and the last copy of `items[start]` strictly between the ends.
        let mut copies = None;
        for last in start + 1..items.len() {
            let inside = counts[(start + 1, last)];
            let count = if items[start] == items[last] {
                // Each palindrome inside counts bare, and wrapped in the two ends.
                let plus = |new| union(union(inside, inside, zero)?, N::from(new), zero);
                let count = match copies {
                    None => plus(2),
                    Some((first, other)) if first == other => plus(1),
                    Some((first, other)) => union(inside, inside, counts[(first + 1, other)]),
                };
                copies = Some((copies.map_or(last, |(first, _)| first), last));
                count
            } else {
                union(counts[(start, last)], counts[(start + 1, last + 1)], inside)
            };
            counts[(start, last + 1)] = count.ok_or(Error::Overflow)?;
        }
    }
    Ok(counts[(0, items.len())])
}
