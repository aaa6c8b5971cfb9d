//! Why an edit cannot be made.

use strandkit_seqio::Place;

/// A record that cannot be edited as asked, or a failure to read or write.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Records cannot be read or written.
    #[error("{0}")]
    Records(#[from] strandkit_seqio::Error),
    /// A criterion or an expression failed.
    #[error("{0}")]
    Expression(#[from] strandkit_filter::Error),
    /// A list of motifs cannot be read.
    #[error("{0}")]
    MotifList(#[from] strandkit_intake::Error),
    /// The motifs do not fit in one automaton.
    #[error("there are too many motifs to count in one pass; split the list")]
    TooManyMotifs,
    /// A computed value cannot be stored.
    #[error("{0}: {1}")]
    Value(Box<Place>, strandkit_annotations::Error),
    /// The new id is empty.
    #[error("{0}: its new id would be empty")]
    EmptyId(Box<Place>),
    /// The new sequence, of this length, does not fit the record's qualities.
    #[error(
        "{0}: a new sequence of {1} bases does not fit its qualities; convert to FASTA first, or \
         cut the record instead"
    )]
    NewLength(Box<Place>, usize),
    /// A cut leaves nothing of a sequence of this length.
    #[error(
        "{0}: the cut leaves none of its {1} bases; edit only the records that are long enough"
    )]
    EmptyCut(Box<Place>, usize),
    /// The record has no taxa to take a common ancestor of.
    #[error("{0}: it has no taxid or merged_taxid that a common ancestor can be found for")]
    NoAncestor(Box<Place>),
    /// A key of `merged_taxid` is not in the taxonomy.
    #[error("{0}: no common ancestor can be found, because the taxid {1} is not in the taxonomy")]
    UnknownTaxid(Box<Place>, String),
    /// `merged_taxid` is not a map of weights.
    #[error("{0}: merged_taxid must map each taxid to a number that is not negative")]
    NotWeights(Box<Place>),
}
