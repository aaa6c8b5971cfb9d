//! The full table of dynamic programming, and a traceback through it.

use crate::Error;
use crate::grid::Grid;

/// One longest common subsequence.
///
/// Time O(nm), space O(nm).
///
/// # Errors
/// [`Error::TableTooLarge`], from about 11,500 items a side.
///
/// ```
/// use strandkit_strings::common_subsequence::table;
/// assert_eq!(table::longest(b"AGGTAB", b"GXTXAYB")?, b"GTAB");
/// # Ok::<(), strandkit_strings::Error>(())
/// ```
pub fn longest<T: Eq + Clone>(a: &[T], b: &[T]) -> Result<Vec<T>, Error> {
    // Cell (i, j) is the length for a[i..] and b[j..]. The limit on the table keeps it in 16 bits.
    let mut lengths = Grid::new(a.len().saturating_add(1), b.len().saturating_add(1), 0_u16)?;
    for (i, x) in a.iter().enumerate().rev() {
        for (j, y) in b.iter().enumerate().rev() {
            let matched = lengths[(i + 1, j + 1)] + u16::from(x == y);
            lengths[(i, j)] = matched.max(lengths[(i + 1, j)]).max(lengths[(i, j + 1)]);
        }
    }

    let mut subsequence = Vec::with_capacity(lengths[(0, 0)].into());
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        if a[i] == b[j] {
            subsequence.push(a[i].clone());
            (i, j) = (i + 1, j + 1);
        } else if lengths[(i + 1, j)] >= lengths[(i, j + 1)] {
            i += 1;
        } else {
            j += 1;
        }
    }
    Ok(subsequence)
}
