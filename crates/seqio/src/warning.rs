use std::fmt;

use crate::Place;

/// Something odd that does not stop a run. See [`ReadOptions::on_warning`](crate::ReadOptions::on_warning).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// This file's qualities are not written, because the first file chose FASTA for the output.
    QualitiesDropped(Place),
    /// An entry or row has no sequence, and is read as an empty record. Given once for a table.
    NoSequence(Place),
    /// An EMBL or GenBank entry's sequence is not as long as its first line says.
    LengthDiffers {
        /// The entry.
        place: Place,
        /// The length on its first line.
        stated: usize,
        /// The length of its sequence.
        found: usize,
    },
    /// An id in a table holds white space, which becomes `_`. Given once a file.
    SpaceInId(Place),
    /// A number in this column of a table may not be read as it was meant. Given once a file.
    UnclearNumber(Place, String),
    /// What looks like a row of a table starts with `#`, and is skipped. Given once a file.
    RowIsComment(Place),
    /// The first record of a FASTQ file has other text after its `+` than its title, so that text
    /// is ignored in the whole file.
    SeparatorIgnored(Place),
    /// Something is odd about a file or directory as a whole.
    Input(strandkit_intake::Warning),
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Warning::QualitiesDropped(place) => write!(
                f,
                "{place}: qualities are left out, because the first input has none; \
                 ask for FASTQ output to keep them"
            ),
            Warning::NoSequence(place) => write!(
                f,
                "{place}: there is no sequence, so the record is empty; \
                 --skip-empty leaves such records out"
            ),
            Warning::LengthDiffers {
                place,
                stated,
                found,
            } => write!(
                f,
                "{place}: the entry states a length of {stated} but holds {found}; \
                 check that no lines are missing"
            ),
            Warning::SpaceInId(place) => write!(
                f,
                "{place}: an id cannot hold white space, so here and elsewhere it becomes '_'"
            ),
            Warning::UnclearNumber(place, column) => write!(
                f,
                "{place}: the number under {column:?} is unclear and is kept as written; \
                 save numbers in plain digits, with a decimal point and no thousands separator"
            ),
            Warning::RowIsComment(place) => write!(
                f,
                "{place}: rows that start with '#' are skipped as comments; \
                 quote the first cell to keep one"
            ),
            Warning::SeparatorIgnored(place) => write!(
                f,
                "{place}: the text after '+' is not the title, as when reads were renamed, \
                 so it is ignored in this file"
            ),
            Warning::Input(warning) => warning.fmt(f),
        }
    }
}
