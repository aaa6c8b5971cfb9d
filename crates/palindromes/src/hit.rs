//! What a search finds.

use std::ops::Range;

use crate::search::Fold;

/// The names of the tab-separated table's columns, in order.
pub const COLUMNS: [&str; 8] = [
    "Start",
    "End",
    "Arm-Length",
    "Gap",
    "Length",
    "Mismatches",
    "Seq-name",
    "Sequence",
];

/// A palindrome: a left arm, a gap, and a right arm that pairs with the left one.
///
/// Positions count from 0 and ranges exclude their end. Hits sort as the table's rows do: by
/// start, then by end. On a ring, a hit that crosses the origin ends past the sequence's length.
///
/// ```
/// use strandkit_palindromes::Hit;
/// let hit = Hit::new(4..7, 9..12, 0);
/// assert_eq!((hit.span(), hit.gap()), (4..12, 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hit {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) left_end: usize,
    pub(crate) right_start: usize,
    pub(crate) mismatches: usize,
}

impl Hit {
    /// A hit with these arms. The left one must end before the right one starts.
    #[inline]
    pub fn new(left: Range<usize>, right: Range<usize>, mismatches: usize) -> Self {
        debug_assert!(left.start <= left.end && left.end <= right.start);
        debug_assert!(right.start <= right.end);
        Self {
            start: left.start,
            end: right.end,
            left_end: left.end,
            right_start: right.start,
            mismatches,
        }
    }

    #[inline]
    pub(crate) fn between(inner: Fold, outer: Fold, mismatches: usize) -> Self {
        let left = outer.left_end..inner.left_end;
        Self::new(left, inner.right_start..outer.right_start, mismatches)
    }

    /// Whether each of `other`'s arms lies inside the same arm of this hit.
    #[inline]
    pub(crate) fn holds(&self, other: &Self) -> bool {
        (self.start <= other.start && other.left_end <= self.left_end)
            && (self.right_start <= other.right_start && other.end <= self.end)
    }

    /// The same hit, moved along the sequence so that it has this start.
    #[inline]
    pub(crate) fn starting_at(self, start: usize) -> Self {
        let moved = |position: usize| position - self.start + start;
        let right = moved(self.right_start)..moved(self.end);
        Self::new(start..moved(self.left_end), right, self.mismatches)
    }

    /// Both arms and the gap between them.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The left arm.
    #[inline]
    pub fn left(&self) -> Range<usize> {
        self.start..self.left_end
    }

    /// The right arm.
    #[inline]
    pub fn right(&self) -> Range<usize> {
        self.right_start..self.end
    }

    /// How many bases lie between the arms.
    #[inline]
    pub fn gap(&self) -> usize {
        self.right_start - self.left_end
    }

    /// Unpaired positions; in a search that allows indels, the edits of the arms' alignment.
    #[inline]
    pub fn mismatches(&self) -> usize {
        self.mismatches
    }
}
