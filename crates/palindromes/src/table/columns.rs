//! Where each column stands in a table.

use strandkit_intake::Table;

use super::Error;
use crate::COLUMNS;

/// The columns by which the header is recognised.
pub(super) const REQUIRED: [&str; 3] = ["Start", "End", "Seq-name"];

/// How many of [`COLUMNS`], from the first, hold numbers.
pub(super) const NUMBERS: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Columns {
    /// Length and Mismatches may be absent.
    pub(super) numbers: [Option<usize>; NUMBERS],
    pub(super) name: usize,
    pub(super) sequence: Option<usize>,
    /// The older tool's figures do not add up, so they cannot be checked against each other.
    pub(super) is_approximate: bool,
}

impl Columns {
    pub(super) fn of(table: &Table) -> Result<Self, Error> {
        let find = |name| {
            table
                .column(name)
                .or_else(|| table.column(&format!("Approx {name}")))
        };
        let require = |column| {
            find(column).ok_or_else(|| Error::MissingColumn {
                name: table.name().to_owned(),
                column,
            })
        };
        let [start, end, arm, gap, length, mismatches, name, sequence] = COLUMNS;
        Ok(Self {
            numbers: [
                Some(require(start)?),
                Some(require(end)?),
                Some(require(arm)?),
                Some(require(gap)?),
                find(length),
                find(mismatches),
            ],
            name: require(name)?,
            sequence: find(sequence),
            is_approximate: table.column(arm).is_none() || table.column(gap).is_none(),
        })
    }
}
