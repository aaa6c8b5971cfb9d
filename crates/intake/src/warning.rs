//! What is odd about an input, and does not stop a run.

use std::fmt;
use std::path::PathBuf;

/// Something about an input that the user should know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// The BGZF input of this name lacks the empty block that closes a whole file.
    NoClosingBlock(String),
    /// This file or directory was reached before, under the same name or another.
    ReachedTwice(PathBuf),
    /// This link in a directory leads nowhere.
    DanglingLink(PathBuf),
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoClosingBlock(name) => write!(
                f,
                "{name} lacks the closing block of BGZF; Illumina's bcl2fastq2 writes files so, \
                 but any other may have been cut"
            ),
            Self::ReachedTwice(path) => write!(
                f,
                "{} is among the inputs twice, by name or by a link, and is read only once",
                path.display()
            ),
            Self::DanglingLink(path) => write!(
                f,
                "{} is a link to nothing and is skipped; mend it if it should lead to sequences",
                path.display()
            ),
        }
    }
}
