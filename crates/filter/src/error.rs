//! Why a record cannot be tested.

use strandkit_seqio::{self as seqio, Place};

use crate::expression::TEXT_ALLOWANCE;

/// A record that cannot be tested, or a failure of the run that it is part of.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A title cannot be parsed, or a [`sift`](seqio::Reader::sift) cannot read or write.
    #[error(transparent)]
    Sequences(#[from] seqio::Error),
    /// An expression passed its limit on the strings that it builds for this record.
    #[error(
        "{0}: the expression builds more than the limit of {limit} MiB of text for one record; \
         simplify its replace and sprintf calls",
        limit = TEXT_ALLOWANCE >> 20
    )]
    TooMuchText(Box<Place>),
    /// A criterion tests qualities, and this record has none.
    #[error("{0}: there are no qualities to test; give reads that have them, such as FASTQ")]
    NoQualities(Box<Place>),
}

impl From<strandkit_pipeline::Error> for Error {
    fn from(error: strandkit_pipeline::Error) -> Self {
        Self::Sequences(error.into())
    }
}
