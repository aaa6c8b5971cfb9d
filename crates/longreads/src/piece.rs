//! What is kept of a read.

use std::fmt;
use std::ops::Range;

/// An unchanged stretch of a read. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// The index of its read, among those that were cut together.
    pub read: usize,
    /// Its first base in the read, counting from 0.
    pub start: usize,
    /// One past its last base.
    pub end: usize,
    /// The barcode in its own head or tail.
    pub barcode: Barcode,
}

impl Piece {
    pub(crate) fn new(read: usize, bases: Range<usize>) -> Self {
        Self {
            read,
            start: bases.start,
            end: bases.end,
            barcode: Barcode::Unclassified,
        }
    }

    /// Its place in the read.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The sample that a piece belongs to.
///
/// ```
/// use strandkit_longreads::Barcode;
///
/// assert_eq!(Barcode::Number(7).to_string(), "barcode07");
/// assert_eq!(Barcode::Unclassified.to_string(), "unclassified");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Barcode {
    /// The barcode of this number in the kit.
    Number(u32),
    /// No barcode is clear, or the head's and the tail's disagree.
    Unclassified,
}

impl fmt::Display for Barcode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(formatter, "barcode{number:02}"),
            Self::Unclassified => formatter.write_str("unclassified"),
        }
    }
}
