mod title;

use crate::Direction;
use crate::consensus::Mismatch;
use crate::diagonal::Diagonal;

/// What became of a pair.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The read is the consensus of the mates.
    Merged,
    /// The overlap is too short, so the mates are joined by ten dots.
    ShortOverlap,
    /// The overlap is long enough but too few of its columns match, so the mates are joined.
    LowIdentity,
}

/// The read made of a pair, borrowed from its [`Merger`](crate::Merger), which has an example.
#[derive(Debug, Clone)]
pub struct Merged<'a> {
    pub(crate) outcome: Outcome,
    pub(crate) sequence: &'a [u8],
    pub(crate) qualities: Option<&'a [u8]>,
    pub(crate) score: i32,
    pub(crate) overlap: usize,
    pub(crate) matches: usize,
    pub(crate) direction: Direction,
    /// The lengths of head and tail in a left alignment, and of tail and head in a right one.
    pub(crate) unpaired: (usize, usize),
    pub(crate) search: Option<FastSearch>,
    /// In ascending order.
    pub(crate) mismatches: &'a [Mismatch],
    /// The columns cut from the start.
    pub(crate) trimmed: usize,
    pub(crate) has_statistics: bool,
}

/// What the 4-mers said.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FastSearch {
    pub(crate) diagonal: Diagonal,
    pub(crate) overlap: usize,
}

impl<'a> Merged<'a> {
    /// Whether the mates were merged, or why they were only joined.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The symbols, in lower case.
    pub fn sequence(&self) -> &'a [u8] {
        self.sequence
    }

    /// One character for each symbol, its Phred score plus 33, unless neither mate has qualities.
    pub fn qualities(&self) -> Option<&'a [u8]> {
        self.qualities
    }

    /// The score of the alignment.
    pub fn score(&self) -> i32 {
        self.score
    }

    /// The number of columns in the overlap, gaps included.
    pub fn overlap(&self) -> usize {
        self.overlap
    }

    /// The number of columns in the overlap whose symbols are equal.
    pub fn matches(&self) -> usize {
        self.matches
    }

    /// The direction in which the mates were aligned.
    pub fn direction(&self) -> Direction {
        self.direction
    }
}
