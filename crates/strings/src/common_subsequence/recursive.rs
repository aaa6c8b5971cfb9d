//! The definition, as plain recursion: match the first items, or drop either.

use crate::Error;
use crate::limits::{MAX_CALLS, check_depth};

/// The length of the longest common subsequence.
///
/// Time O(2ⁿ⁺ᵐ), space O(n + m) of stack.
///
/// # Errors
/// [`Error::TooDeep`] if n + m is past the limit, and [`Error::TooManyCalls`] rather than run for
/// years, which unrelated slices of twenty items can already bring.
///
/// ```
/// use strandkit_strings::common_subsequence::recursive;
/// assert_eq!(recursive::length(b"ABCBDAB", b"BDCABA"), Ok(4));
/// ```
pub fn length<T: Eq>(a: &[T], b: &[T]) -> Result<usize, Error> {
    check_depth(a.len().saturating_add(b.len()))?;
    let mut calls_left = MAX_CALLS;
    descend(a, b, &mut calls_left).ok_or(Error::TooManyCalls)
}

fn descend<T: Eq>(a: &[T], b: &[T], calls_left: &mut u64) -> Option<usize> {
    *calls_left = calls_left.checked_sub(1)?;
    Some(match (a, b) {
        ([], _) | (_, []) => 0,
        ([x, a @ ..], [y, b @ ..]) if x == y => 1 + descend(a, b, calls_left)?,
        _ => descend(&a[1..], b, calls_left)?.max(descend(a, &b[1..], calls_left)?),
    })
}
