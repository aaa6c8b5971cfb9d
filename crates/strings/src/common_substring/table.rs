//! The full table: a cell is the length of the match that ends at its row and column.

use std::hash::Hash;

use super::ties::Ties;
use crate::Error;
use crate::grid::Grid;

/// All the distinct longest common substrings.
///
/// Time O(nm), space O(nm).
///
/// # Errors
/// [`Error::TableTooLarge`], from about 11,500 items a side.
///
/// ```
/// use strandkit_strings::common_substring::table;
/// assert_eq!(table::longest(b"ABAB", b"BABA")?, [b"ABA", b"BAB"]);
/// # Ok::<(), strandkit_strings::Error>(())
/// ```
pub fn longest<'a, T: Eq + Hash>(a: &'a [T], b: &[T]) -> Result<Vec<&'a [T]>, Error> {
    // The limit on the table keeps a length in 16 bits.
    let mut lengths = Grid::new(a.len().saturating_add(1), b.len().saturating_add(1), 0_u16)?;
    let mut ties = Ties::default();
    for (i, x) in a.iter().enumerate() {
        let mut best = 0;
        for (j, y) in b.iter().enumerate() {
            let length = (lengths[(i, j)] + 1) * u16::from(x == y);
            lengths[(i + 1, j + 1)] = length;
            best = best.max(length);
        }
        ties.offer(i + 1, best.into());
    }
    Ok(ties.distinct(a))
}
