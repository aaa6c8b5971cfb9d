//! Why an alignment was refused.

/// Why an alignment was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The aligner cannot work with these scores; the text says what it needs.
    #[error("unusable alignment scores: {0}")]
    Scoring(&'static str),
    /// A sequence is longer than the aligner can index.
    #[error("a sequence of {length} letters is over the limit of {limit}; align it in pieces")]
    TooLong {
        /// The length of the sequence.
        length: usize,
        /// The longest that is accepted.
        limit: usize,
    },
    /// The alignment would take more memory than the aligner was allowed.
    #[error(
        "the alignment needs more than {limit} bytes; raise the memory limit, or ask for the score alone"
    )]
    MemoryLimit {
        /// The limit, in bytes.
        limit: usize,
    },
    /// Extension by block alignment met more than 26 different bytes.
    #[error("block extension takes at most 26 different letters; use the wavefront aligner")]
    TooManyLetters,
}
