//! Why a table is refused.

use super::number::{Grouped, MAX_NUMBER};

/// A failure to read a table of hits.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be read, or its rows cannot be told apart.
    #[error(transparent)]
    Input(#[from] strandkit_intake::Error),
    /// No header was found.
    #[error(
        "{0}: found no header row with the columns Start, End and Seq-name; give the table that \
         `fixed-mismatch` or `wfa` writes with `--format tsv`"
    )]
    NotATable(String),
    /// The header lacks a column that is needed.
    #[error(
        "{name}: the table has no {column} column; give it with the columns that the search wrote"
    )]
    MissingColumn {
        /// The name of the input.
        name: String,
        /// The column.
        column: &'static str,
    },
    /// A row does not describe a hit.
    #[error("{name}, line {line}: {fault}")]
    Row {
        /// The name of the input.
        name: String,
        /// The line, counted from 1.
        line: u64,
        /// What is wrong.
        fault: Fault,
    },
}

/// What is wrong with a row.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// A cell holds no count or position.
    #[error(
        "{column} is {text:?}; write a whole number from 0 to {}, in plain digits",
        Grouped(MAX_NUMBER)
    )]
    NotANumber {
        /// The cell's column.
        column: &'static str,
        /// The start of the cell.
        text: String,
    },
    /// The hit ends before it starts.
    #[error("End is less than Start; correct or remove the row")]
    Backwards,
    /// Length is not what Start and End make it.
    #[error(
        "Length is {length}, but Start to End, both included, is {span} bases; correct or remove the row"
    )]
    Length {
        /// The cell.
        length: u64,
        /// What it should be.
        span: u64,
    },
    /// The left arm and the gap leave nothing for the right arm.
    #[error(
        "Arm-Length and Gap leave no room for a right arm in {0} bases; correct or remove the row"
    )]
    NoRightArm(u64),
    /// Sequence is not as long as the hit.
    #[error(
        "Sequence has {found} bases, but the hit has {span}; check that the file is whole, and \
         that no spreadsheet has cut the cell"
    )]
    Sequence {
        /// The length of the cell.
        found: u64,
        /// What it should be.
        span: u64,
    },
    /// A stray quote has joined rows.
    #[error("a quote in Seq-name runs over the end of the line; remove or close it")]
    RunawayName,
    /// The hit's sequence is not among the [`Rings`](super::Rings).
    #[error("{0:?} is not among the rings; give the sequences that were searched")]
    UnknownRing(String),
    /// The hit starts past the end of its ring, which has this length, or is longer than it.
    #[error("the hit does not fit its ring of {0} bases; give the sequences that were searched")]
    OffTheRing(u64),
}
