//! The recursion, with each answer kept: only the cells that it reaches are computed.

use crate::Error;
use crate::grid::Grid;
use crate::limits::check_depth;

/// The length of the longest common subsequence.
///
/// Time O(nm), space O(nm).
///
/// # Errors
/// [`Error::TooDeep`] if n + m is past the limit.
///
/// ```
/// use strandkit_strings::common_subsequence::memoised;
/// assert_eq!(memoised::length(b"ABCBDAB", b"BDCABA"), Ok(4));
/// ```
pub fn length<T: Eq>(a: &[T], b: &[T]) -> Result<usize, Error> {
    check_depth(a.len().saturating_add(b.len()))?;
    let mut known = Grid::new(a.len() + 1, b.len() + 1, None)?;
    Ok(descend(a, b, &mut known).into())
}

fn descend<T: Eq>(a: &[T], b: &[T], known: &mut Grid<Option<u16>>) -> u16 {
    let cell = (a.len(), b.len());
    if let Some(length) = known[cell] {
        return length;
    }
    let length = match (a, b) {
        ([], _) | (_, []) => 0,
        ([x, a @ ..], [y, b @ ..]) if x == y => 1 + descend(a, b, known),
        _ => descend(&a[1..], b, known).max(descend(a, &b[1..], known)),
    };
    known[cell] = Some(length);
    length
}
