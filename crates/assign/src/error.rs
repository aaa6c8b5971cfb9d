//! What can go wrong, and what is worth a warning.

use std::fmt;

use strandkit_seqio::{Place, Record};

use crate::index::KEY;

/// Comparing two sequences takes time in the product of their lengths, and 64 bytes a base.
const MAX_LEN: usize = 1_000_000;

/// References or queries that cannot be read or used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A sequence file cannot be read or written.
    #[error(transparent)]
    Sequences(#[from] strandkit_seqio::Error),
    /// The references' paths do not form a taxonomy, or a taxid is refused.
    #[error(transparent)]
    Taxonomy(#[from] strandkit_taxonomy::Error),
    /// A thread failed.
    #[error(transparent)]
    Pipeline(#[from] strandkit_pipeline::Error),
    /// No taxonomy was given, and no reference of this file has `taxonomic_path`.
    #[error("{0}: no reference has a taxonomic_path, so a taxonomy is needed; give one with -t")]
    NoTaxonomy(String),
    /// This file has no records.
    #[error("{0}: there are no references; check that this is the right file")]
    Empty(String),
    /// Every reference was left out.
    #[error(
        "{file}: none of the {count} references has a taxid that the taxonomy knows ({first}); \
         give each the annotation taxid, and load the taxonomy that they came from"
    )]
    #[non_exhaustive]
    NoneUsable {
        /// The file of references.
        file: String,
        /// How many were read.
        count: usize,
        /// The first of them.
        first: LeftOut,
    },
    /// Two references have no common ancestor.
    #[error(
        "{file}: the references {} and {} descend from different roots of the taxonomy; \
         give those roots a common parent", ids[0], ids[1]
    )]
    #[non_exhaustive]
    SeparateTrees {
        /// The file of references.
        file: String,
        /// The two references.
        ids: [String; 2],
    },
    /// This file has more references than can be numbered.
    #[error("{0}: the references are past the limit of 4 billion; use part of them")]
    TooMany(String),
    /// This query or reference is far longer than a barcode.
    #[error(
        "{0}: the sequence is past the limit of 1,000,000 bases; \
         cut the barcode out of it with obipcr, or leave it out with obigrep -L"
    )]
    TooLong(Box<Place>),
}

pub(crate) fn check_length(record: &Record) -> Result<(), Error> {
    match record.len() <= MAX_LEN {
        true => Ok(()),
        false => Err(Error::TooLong(Box::new(record.place()))),
    }
}

/// A reference that has no usable taxid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// Its id.
    pub id: String,
    /// Its taxid as written, which the taxonomy lacks; `None` if it has none.
    pub taxid: Option<String>,
}

impl fmt::Display for LeftOut {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.taxid {
            Some(taxid) => write!(out, "{} has the unknown taxid {taxid}", self.id),
            None => write!(out, "{} has no taxid", self.id),
        }
    }
}

/// Something about the references that a user should know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// References were left out for want of a known taxid.
    #[non_exhaustive]
    LeftOut {
        /// The file of references.
        file: String,
        /// How many were left out.
        count: usize,
        /// How many were read.
        total: usize,
        /// The first few.
        examples: Vec<LeftOut>,
    },
    /// Stored indexes cannot be used, so they are computed afresh.
    #[non_exhaustive]
    UnusableIndexes {
        /// The file of references.
        file: String,
        /// How many references have one.
        count: usize,
        /// The id of the first.
        first: String,
    },
    /// A reference that is in use has a merged taxid, or an unknown one under another key.
    Taxid(strandkit_taxonomy::Warning),
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LeftOut {
                file,
                count,
                total,
                examples,
            } => {
                let listed = Vec::from_iter(examples.iter().map(ToString::to_string)).join("; ");
                let more = if *count > examples.len() { "; …" } else { "" };
                write!(
                    out,
                    "{file}: left out {count} of {total} references: {listed}{more}"
                )
            }
            Self::UnusableIndexes { file, count, first } => write!(
                out,
                "{file}: the index ({KEY}) is computed afresh for {count} of the references, \
                 first {first}: it lacks the key 0, or has a key or taxon that cannot be read"
            ),
            Self::Taxid(warning) => warning.fmt(out),
        }
    }
}
