use std::io;
use std::path::PathBuf;

use strandkit_seqio::Place;

/// A failure to dereplicate or denoise.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Records could not be read or written.
    #[error(transparent)]
    Sequences(#[from] strandkit_seqio::Error),
    /// A record's annotations cannot be counted.
    #[error("{place}: {problem}")]
    Invalid {
        /// Where.
        place: Box<Place>,
        /// What.
        problem: Problem,
    },
    /// The counts of one group add up to more than an `i64` holds.
    #[error(
        "the counts of {id} and its duplicates add up to more than {}",
        i64::MAX
    )]
    CountOverflow {
        /// The id of a member.
        id: String,
    },
    /// The temporary file could not be made, written or read.
    #[error(
        "cannot use a temporary file in {}: {cause}; choose a folder that has room, or allow more \
         memory",
        folder.display()
    )]
    Temporary {
        /// The folder of the file.
        folder: PathBuf,
        /// What the system said.
        #[source]
        cause: io::Error,
    },
    /// There are more records than can be denoised at once.
    #[error("there are more than {limit} records; dereplicate them first")]
    TooManyRecords {
        /// The most that there may be.
        limit: usize,
    },
}

/// What is wrong at the [`Place`] of an [`Error::Invalid`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// A value cannot name an entry of a `merged_` map.
    #[error("{key} is {value}, but only a string, a whole number or a boolean can be counted")]
    NotCountable {
        /// The annotation.
        key: String,
        /// The start of its value.
        value: String,
    },
    /// A weight, or an entry of a `merged_` map, is not a whole number.
    #[error("{key} holds {value}, but only whole numbers can be added up")]
    NotWhole {
        /// The annotation.
        key: String,
        /// The start of the value.
        value: String,
    },
    /// A `merged_` annotation is not a map.
    #[error("{key} is {value}, but it must be a map of counts; remove or rename it")]
    NotAMap {
        /// The annotation.
        key: String,
        /// The start of its value.
        value: String,
    },
    /// A record has fewer than no reads in a sample.
    #[error("its count in the sample {sample} is negative")]
    NegativeCount {
        /// The sample's name.
        sample: String,
    },
}

impl Problem {
    #[cold]
    pub(crate) fn at(self, place: Place) -> Error {
        Error::Invalid {
            place: Box::new(place),
            problem: self,
        }
    }
}

impl From<strandkit_pipeline::Error> for Error {
    fn from(error: strandkit_pipeline::Error) -> Self {
        Error::Sequences(error.into())
    }
}
