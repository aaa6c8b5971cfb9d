//! What a user should know about edits that were made, or skipped.

use strandkit_seqio::Place;

/// Something that did not stop a run.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The filter that chooses records has a warning.
    #[error("{0}")]
    Filter(strandkit_filter::Warning),
    /// The expression for this key had no value for some records.
    #[error("{0} was not always set: {1}")]
    Skipped(String, strandkit_filter::Warning),
    /// The first record whose new id holds white space.
    #[error(
        "{0}: the new id holds white space, so only its first word will be read back as the id"
    )]
    SpaceInId(Place),
    /// A list of motifs to count is empty.
    #[error("the list of motifs is empty, so none was counted")]
    NoMotifs,
}
