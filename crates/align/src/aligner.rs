//! The interface that all the aligners share.

use crate::{Cigar, Error};

/// Aligns a query to a target, both from their first letter. Letters match when their bytes are equal.
///
/// An aligner keeps its buffers between calls, so make one for each thread and use it many times.
///
/// ```
/// use strandkit_align::{Aligner, Mode, Scoring, Wavefront};
///
/// let mut aligner = Wavefront::new(Scoring::affine(1, 4, 6, 1)?);
/// let end = aligner.score(b"GATTACACCCCC", b"GATTACAGGGGG", Mode::Extend { x_drop: 10 })?;
/// assert_eq!((end.query_len, end.target_len, end.score), (7, 7, 7));
/// # Ok::<(), strandkit_align::Error>(())
/// ```
pub trait Aligner {
    /// Finds the score and the end alone, in little memory.
    fn score(&mut self, query: &[u8], target: &[u8], mode: Mode) -> Result<End, Error>;

    /// Finds the path as well.
    fn align(&mut self, query: &[u8], target: &[u8], mode: Mode) -> Result<Alignment, Error>;
}

/// Where an alignment may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// At the end of both sequences.
    Global,
    /// Wherever the score is best. This needs a [`Scoring`](crate::Scoring) that rewards matches.
    Extend {
        /// A path is given up when it falls more than this below the best score so far.
        x_drop: u32,
    },
}

/// Where an alignment ends, and its score there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct End {
    /// How many letters of the query are aligned.
    pub query_len: usize,
    /// How many letters of the target are aligned.
    pub target_len: usize,
    /// Higher is better. With [`Scoring::EDIT`](crate::Scoring::EDIT) it is minus the edits.
    pub score: i64,
}

/// A path and its score.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alignment {
    /// Higher is better.
    pub score: i64,
    /// The path, which also tells how much of each sequence is aligned.
    pub cigar: Cigar,
}

#[cfg(test)]
mod tests;
