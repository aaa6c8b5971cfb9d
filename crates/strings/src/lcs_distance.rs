//! The distance between DNA sequences that OBITools derives from their longest common subsequence.
//!
//! Among the end-to-end alignments, take those with the most matching columns, and of these the
//! shortest. The *distance* is the number of its other columns. Two symbols match if their IUPAC
//! sets share a base; any other symbol matches only itself. Letter case is ignored.
//!
//! This is not the edit distance, which may be smaller: `aaacc` and `ccgga` are 6 apart, since two
//! matches take 8 columns.
//!
//! | Variant | Gives | Time | Space |
//! |---|---|---|---|
//! | [`Comparer`] | the [`Targets`] within a limit k of a query | O(n + nk / 64) a target, and O(nk) for those that pass the bound; 8 or 16 at once | O(n + m) |
//! | [`compare`] | the same, for one pair and no limit | O(nm) | O(n + m) |
//! | [`bounds`] | a range that holds the distance | O(nm / 64) | O(n + m) |
//! | [`two_rows`] | one pair | O(nm) | O(m) |

mod banded;
mod bit_parallel;
mod comparer;
mod symbol;
mod targets;

pub mod two_rows;

use std::ops::RangeInclusive;

pub use comparer::Comparer;
pub use targets::Targets;

/// The size of the shortest alignment with the most matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Similarity {
    matches: usize,
    columns: usize,
}

impl Similarity {
    /// The matching columns: the length of the longest common subsequence.
    #[inline]
    pub fn matches(self) -> usize {
        self.matches
    }

    /// The columns with a mismatch or a gap.
    #[inline]
    pub fn distance(self) -> usize {
        self.columns - self.matches
    }

    /// The share of the columns that match. It is 1 for two empty sequences.
    #[inline]
    pub fn identity(self) -> f64 {
        match self.columns {
            0 => 1.0,
            columns => self.matches as f64 / columns as f64,
        }
    }
}

/// Compares one pair. For many, or with a limit, a [`Comparer`] is much faster.
///
/// ```
/// let similarity = strandkit_strings::lcs_distance::compare(b"aaacc", b"ccgga");
/// assert_eq!((similarity.matches(), similarity.distance()), (2, 6));
/// ```
pub fn compare(a: &[u8], b: &[u8]) -> Similarity {
    let mut found = None;
    let keep = |_, similarity| found = Some(similarity);
    Comparer::for_query(a).within(&Targets::from_iter([b]), &[0], usize::MAX, keep);
    found.expect("every distance is within the greatest limit")
}

/// The least and the greatest that the distance can be, given the number of matches alone.
///
/// ```
/// assert_eq!(strandkit_strings::lcs_distance::bounds(b"aaacc", b"ccgga"), 3..=6);
/// ```
pub fn bounds(a: &[u8], b: &[u8]) -> RangeInclusive<usize> {
    let matches = Comparer::for_query(a).matches(&Targets::from_iter([b]), 0);
    a.len().max(b.len()) - matches..=a.len() + b.len() - 2 * matches
}
