use strandkit_seqio::Place;

use crate::MAX_READ_LEN;

/// Why pairs could not be merged.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is negative, or is not a finite number.
    #[error("{name} must be a number of 0 or more, not {value}")]
    #[non_exhaustive]
    Setting {
        /// The setting, in words.
        name: &'static str,
        /// What it was set to.
        value: f64,
    },
    /// A read is longer than [`MAX_READ_LEN`].
    #[error("{place}: the read has {len} bases, and the limit for a mate is {MAX_READ_LEN}")]
    #[non_exhaustive]
    TooLong {
        /// The read.
        place: Place,
        /// Its length.
        len: usize,
    },
    /// The input could not be read, or the output written.
    #[error(transparent)]
    Records(#[from] strandkit_seqio::Error),
}
