use crate::limits::{MAX_CALLS, MAX_DEPTH, MAX_TABLE_BYTES};

/// Why an algorithm refused its input.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The recursion could go deeper than [`MAX_DEPTH`].
    #[error(
        "the input could recurse {depth} calls deep, and the limit is {MAX_DEPTH}; \
         use a variant without recursion"
    )]
    TooDeep {
        /// The depth that the input could reach.
        depth: usize,
    },

    /// An exponential search was given up after [`MAX_CALLS`].
    #[error("plain recursion found no answer in {MAX_CALLS} calls; use any other variant")]
    TooManyCalls,

    /// The table would be larger than [`MAX_TABLE_BYTES`], or than the memory left.
    #[error(
        "a table of {rows} by {columns} cells does not fit in memory (the limit is {} MiB); \
         use a shorter input, or a variant in linear space",
        MAX_TABLE_BYTES >> 20
    )]
    TableTooLarge {
        /// The rows needed.
        rows: usize,
        /// The columns needed.
        columns: usize,
    },

    /// The exact count does not fit in 128 bits.
    #[error("the count does not fit in 128 bits; use `count_modulo`")]
    Overflow,

    /// The patterns together are too many or too long for one automaton.
    #[error("the patterns do not fit in one automaton; search for them in smaller groups")]
    TooManyPatterns,
}
