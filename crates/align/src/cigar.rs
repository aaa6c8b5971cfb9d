//! The path of an alignment, as runs of operations.

use std::fmt;

/// One column of an alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// `=`: a letter of each sequence, and they match.
    Match,
    /// `X`: a letter of each sequence, and they differ.
    Mismatch,
    /// `I`: a letter of the query alone.
    Insertion,
    /// `D`: a letter of the target alone.
    Deletion,
}

impl Operation {
    /// The letter that SAM uses for the operation.
    pub fn symbol(self) -> char {
        match self {
            Self::Match => '=',
            Self::Mismatch => 'X',
            Self::Insertion => 'I',
            Self::Deletion => 'D',
        }
    }
}

/// The columns of an alignment, run-length encoded. It prints as in SAM.
///
/// ```
/// use strandkit_align::{Cigar, Operation};
///
/// let mut cigar = Cigar::default();
/// cigar.push(Operation::Match, 3);
/// cigar.push(Operation::Match, 1);
/// cigar.push(Operation::Deletion, 2);
/// assert_eq!(cigar.to_string(), "4=2D");
/// assert_eq!((cigar.query_len(), cigar.target_len(), cigar.edits()), (4, 6, 2));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cigar {
    runs: Vec<(Operation, usize)>,
}

impl Cigar {
    /// Appends `count` columns, joining them to the last run if that has the same operation.
    #[inline]
    pub fn push(&mut self, operation: Operation, count: usize) {
        match self.runs.last_mut() {
            Some((last, length)) if *last == operation => *length += count,
            _ if count > 0 => self.runs.push((operation, count)),
            _ => {}
        }
    }

    /// Turns the alignment into that of the two reversed sequences.
    pub fn reverse(&mut self) {
        self.runs.reverse();
    }

    /// The runs in order. None is empty, and neighbours differ in their operation.
    #[inline]
    pub fn runs(&self) -> &[(Operation, usize)] {
        &self.runs
    }

    /// How many letters of the query are aligned.
    pub fn query_len(&self) -> usize {
        self.columns_other_than(Operation::Deletion)
    }

    /// How many letters of the target are aligned.
    pub fn target_len(&self) -> usize {
        self.columns_other_than(Operation::Insertion)
    }

    /// How many letters are mismatched, inserted or deleted.
    pub fn edits(&self) -> usize {
        self.columns_other_than(Operation::Match)
    }

    fn columns_other_than(&self, excluded: Operation) -> usize {
        let kept = self.runs.iter().filter(|run| run.0 != excluded);
        kept.map(|run| run.1).sum()
    }
}

impl fmt::Display for Cigar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.runs
            .iter()
            .try_for_each(|(operation, count)| write!(formatter, "{count}{}", operation.symbol()))
    }
}
