//! Adapter lists from files.

use std::path::{Path, PathBuf};

use strandkit_seqio::{Place, Reader};

use super::{Adapter, Error, Finder};

/// Why a file of adapters was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListError {
    /// It is not a readable sequence file.
    #[error(transparent)]
    Read(#[from] strandkit_seqio::Error),
    /// It has no records.
    #[error("{} has no adapters; give at least one, as a FASTA record", .0.display())]
    Empty(PathBuf),
    /// A record cannot be an adapter.
    #[error("{place}: {problem}")]
    Invalid {
        /// Where.
        place: Box<Place>,
        /// Why.
        problem: Error,
    },
}

/// The adapters in a file of any format and compression that a [`Reader`] takes, named by their ids.
///
/// ```no_run
/// let adapters = strandkit_longreads::adapters::read_list("primers.fasta")?;
/// # Ok::<(), strandkit_longreads::adapters::ListError>(())
/// ```
pub fn read_list(path: impl AsRef<Path>) -> Result<Vec<Adapter>, ListError> {
    let mut reader = Reader::open(&path)?;
    let mut adapters = Vec::new();
    while let Some(record) = reader.next_record()? {
        let adapter = match adapters.len() {
            Finder::MAX_ADAPTERS => Err(Error::TooMany),
            _ => Adapter::new(record.id(), record.sequence()),
        };
        adapters.push(adapter.map_err(|problem| ListError::Invalid {
            place: Box::new(record.place()),
            problem,
        })?);
    }
    if adapters.is_empty() {
        return Err(ListError::Empty(path.as_ref().to_owned()));
    }
    Ok(adapters)
}
