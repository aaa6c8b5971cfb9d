//! Why a table cannot be made.

use std::io;
use std::path::PathBuf;

use strandkit_seqio::Place;

/// Records that do not fit the table asked for, or a failure to read or write.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Records cannot be read, or the output cannot be written.
    #[error("{0}")]
    Records(#[from] strandkit_seqio::Error),
    /// A temporary file in this folder cannot be written or read back.
    #[error("cannot keep a temporary file in {}: {}; choose another folder", .0.display(), .1)]
    Temporary(PathBuf, #[source] io::Error),
    /// A record lacks the map under this key.
    #[error("{0}: there is no {1} to tabulate")]
    NoMap(Box<Place>, String),
    /// The value under this key is not a map.
    #[error("{0}: {1} is not a map from samples to values")]
    NotMap(Box<Place>, String),
    /// The count of this sample in `merged_sample` is not a whole number.
    #[error("{0}: in merged_sample, the count of {1} is not a whole number")]
    NotCount(Box<Place>, String),
    /// Two records of a matrix have one id.
    #[error(
        "{file}, record {id}: an earlier record has the same id, so the table could not tell them \
         apart"
    )]
    #[non_exhaustive]
    RepeatedId {
        /// The file of the second.
        file: String,
        /// The id of both.
        id: String,
    },
    /// A record's class is empty, and the pattern has nothing else to make a name of.
    #[error("{0}: its class is empty, which leaves its file or folder without a name")]
    EmptyName(Box<Place>),
    /// Two classes come to one file.
    #[error("the classes {} and {} would both be written to {}; rename one", .classes[0], .classes[1], .path.display())]
    #[non_exhaustive]
    SharedFile {
        /// The two classes, each quoted, and with its folder if it has one.
        classes: [String; 2],
        /// Their file.
        path: PathBuf,
    },
}

impl Error {
    /// Lets the error pass through the driver from a sink.
    pub(crate) fn into_other(self) -> strandkit_seqio::Error {
        strandkit_seqio::Error::Other(self.into())
    }

    /// Undoes [`into_other`](Self::into_other).
    pub(crate) fn unwrapped(self) -> Self {
        use strandkit_seqio::Error::Other;
        match self {
            Self::Records(Other(other)) => match other.downcast() {
                Ok(own) => *own,
                Err(other) => Self::Records(Other(other)),
            },
            error => error,
        }
    }
}
