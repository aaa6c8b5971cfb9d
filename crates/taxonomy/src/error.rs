//! What can go wrong with a taxonomy.

use std::collections::TryReserveError;

use strandkit_seqio::Place;

use crate::Doubt;

/// A taxonomy that cannot be loaded, or a taxid or rank that it lacks.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be opened, decompressed or split into rows.
    #[error(transparent)]
    Input(#[from] strandkit_intake::Error),
    /// A sequence file cannot be read.
    #[error(transparent)]
    Sequences(#[from] strandkit_seqio::Error),
    /// A file does not describe a taxonomy.
    #[error("{file}{}: {flaw}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
    Flawed {
        /// The file, folder or archive member.
        file: String,
        /// The line, counted from 1, if the flaw lies in one.
        line: Option<u64>,
        /// What is wrong.
        flaw: Flaw,
    },
    /// A record of a sequence file does not describe a lineage.
    #[error("{place}: {flaw}")]
    FlawedRecord {
        /// The file, line and record.
        place: Box<Place>,
        /// What is wrong.
        flaw: Flaw,
    },
    /// A filter names a clade that the taxonomy lacks.
    #[error("the taxonomy has no taxon {0}; check the taxid, or load a newer taxonomy")]
    UnknownClade(String),
    /// A filter names a rank that the taxonomy lacks.
    #[error("the taxonomy has no rank {rank:?}; use one of: {}", known.join(", "))]
    UnknownRank {
        /// The rank asked for.
        rank: String,
        /// The ranks of the taxonomy, sorted.
        known: Vec<String>,
    },
    /// A [strict](crate::Labeller::strict) labeller met an unknown or merged taxid.
    #[error("{place}: {doubt}; {}", doubt.advice())]
    Taxid {
        /// The file, line and record.
        place: Box<Place>,
        /// What is wrong with its taxid.
        doubt: Doubt,
    },
}

/// Why a file does not describe a taxonomy.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// A dump lacks this file.
    #[error("there is no {0} here; give a whole NCBI taxdump, as a folder or a .tar.gz")]
    MissingFile(&'static str),
    /// A file of a dump was given by itself.
    #[error("this is one file of an NCBI dump; give the folder or archive that holds it")]
    PartOfDump,
    /// An archive cannot be unpacked.
    #[error("the archive is damaged ({0}); download it again")]
    BrokenArchive(String),
    /// A line of a dump lacks these fields.
    #[error("expected `{0}`; check that the file is a whole NCBI dump file")]
    BadLine(&'static str),
    /// A line of a dump is longer than any that NCBI writes.
    #[error("the line is past the limit of 256 KiB; check that this is an NCBI dump file")]
    LongLine,
    /// A member of an archive has no data of its own.
    #[error(
        "this member is a link or a folder, not a file; \
         unpack the archive and give the folder, or pack it with `tar -h --hard-dereference`"
    )]
    NotAFile,
    /// There are no taxa.
    #[error("found no taxa; check that this is the right file, and that it is whole")]
    Empty,
    /// There are more taxa, or longer names, than can be indexed.
    #[error("the taxonomy is past the limit of 4 billion taxa or 4 GiB of names; use part of it")]
    TooLarge,
    /// The system refused the memory for more taxa.
    #[error("there is not enough memory for the taxonomy; allow the run more, or use part of it")]
    OutOfMemory,
    /// A record lacks `taxonomic_path`, or that is not a list of labels.
    #[error(
        "expected a taxonomic_path like [\"taxon:1 [root]@no rank\",…]; \
         give each record one, or use an NCBI dump or a CSV table as the taxonomy"
    )]
    NoPath,
    /// A row or path has no taxid.
    #[error("a taxid is empty; fill it in or remove the taxon")]
    EmptyTaxid,
    /// This taxid has thousands separators.
    #[error("the taxid {0} has a thousands separator; save the taxids as plain digits")]
    GroupedDigits(String),
    /// Taxids have these two prefixes.
    #[error("taxids start with both `{0}:` and `{1}:`; keep one taxonomy to a file")]
    MixedCodes(String, String),
    /// This taxid is given twice, differently.
    #[error("taxon {0} is defined twice, in different ways; remove or correct one of them")]
    Conflict(String),
    /// A taxon's parent is not listed.
    #[error(
        "taxon {taxid} has the parent {parent}, which is not listed; add it, or check that the file is whole"
    )]
    MissingParent {
        /// The taxon.
        taxid: String,
        /// Its parent.
        parent: String,
    },
    /// This taxon is its own ancestor.
    #[error("the parents of taxon {0} form a cycle; correct them so that they lead to a root")]
    Cycle(String),
    /// A dump gives this taxon no name.
    #[error("taxon {0} has no scientific name in names.dmp; check that the file is whole")]
    Unnamed(String),
}

impl From<TryReserveError> for Flaw {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl Flaw {
    pub(crate) fn in_file(self, file: &str) -> Error {
        Error::Flawed {
            file: file.into(),
            line: None,
            flaw: self,
        }
    }

    pub(crate) fn at_line(self, file: &str, line: u64) -> Error {
        Error::Flawed {
            file: file.into(),
            line: Some(line),
            flaw: self,
        }
    }
}
