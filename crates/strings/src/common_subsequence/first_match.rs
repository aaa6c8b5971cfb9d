//! Skipping to the first match: an item of `a` is either left out, or paired with its first
//! occurrence in what is left of `b`, since a later one never does better.

use crate::Error;
use crate::grid::Grid;
use crate::limits::check_depth;

/// The length of the longest common subsequence.
///
/// Time O(nm²), and O(nm) when matches are near; space O(nm).
///
/// # Errors
/// [`Error::TooDeep`] if n is past the limit, or [`Error::TableTooLarge`].
///
/// ```
/// use strandkit_strings::common_subsequence::first_match;
/// assert_eq!(first_match::length(b"ABCBDAB", b"BDCABA"), Ok(4));
/// ```
pub fn length<T: Eq>(a: &[T], b: &[T]) -> Result<usize, Error> {
    check_depth(a.len())?;
    let mut known = Grid::new(a.len() + 1, b.len().saturating_add(1), None)?;
    Ok(descend(a, b, &mut known).into())
}

fn descend<T: Eq>(a: &[T], b: &[T], known: &mut Grid<Option<u16>>) -> u16 {
    let Some((first, rest)) = a.split_first() else {
        return 0;
    };
    let cell = (a.len(), b.len());
    if let Some(length) = known[cell] {
        return length;
    }
    let mut length = descend(rest, b, known);
    if let Some(at) = b.iter().position(|item| item == first) {
        length = length.max(1 + descend(rest, &b[at + 1..], known));
    }
    known[cell] = Some(length);
    length
}
