//! What a user should know about a search that succeeded.

use std::mem::discriminant;
use std::ops::Range;

/// So many stretches with hits cut short are named. The rest are counted.
const MOST_PLACES: usize = 10;

/// Something that affects the hits or how they were written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// In a long tandem repeat with changed bases, each centre has an alignment of its own that
    /// runs to the repeat's end. Only some were followed that far.
    #[error(
        "{name}{}{} to {}: this repeat holds too many long palindromes to align them all, so most \
         were cut short; `--mask simple` leaves simple repeats out",
        if name.is_empty() { "" } else { ", " },
        span.start,
        span.end - 1
    )]
    #[non_exhaustive]
    CutShort {
        /// The record's id.
        name: String,
        /// Where the centres of the hits that were cut short lie, counted from 0.
        span: Range<usize>,
    },
    /// How many stretches were [cut short](Self::CutShort) besides the first ten.
    #[error("palindromes were cut short in {0} more repeats")]
    MoreCutShort(usize),
    /// Lower case was masked, and this record, the first such, has nothing else.
    #[error("{0} is all in lower case, so `--mask lower` leaves nothing of it to search")]
    AllLowerCase(String),
    /// The first id that a spreadsheet would have run as a formula.
    #[error(transparent)]
    Table(strandkit_tables::Warning),
    /// The first id that readers of BED would have taken for a comment or a header.
    #[error(
        "readers of BED skip a line that starts with `#`, `track` or `browser`, so names such as \
         `{}` were written with their first character percent-escaped",
        .0.escape_debug()
    )]
    BedName(String),
}

/// The warnings of a run, in the order of the input and bounded in number.
#[derive(Debug, Default)]
pub(super) struct Warnings {
    list: Vec<Warning>,
    places: usize,
    unnamed_places: usize,
}

impl Warnings {
    /// Keeps the first few places, and the first warning of each other kind.
    pub(super) fn add(&mut self, warning: Warning) {
        if !matches!(warning, Warning::CutShort { .. }) {
            let is_alike = |other| discriminant(other) == discriminant(&warning);
            if !self.list.iter().any(is_alike) {
                self.list.push(warning);
            }
        } else if self.places < MOST_PLACES {
            self.places += 1;
            self.list.push(warning);
        } else {
            self.unnamed_places += 1;
        }
    }

    /// Takes over the warnings of a later part of the input.
    pub(super) fn append(&mut self, later: &mut Self) {
        let later = std::mem::take(later);
        later.list.into_iter().for_each(|warning| self.add(warning));
        self.unnamed_places += later.unnamed_places;
    }

    pub(super) fn into_list(mut self) -> Vec<Warning> {
        if self.unnamed_places > 0 {
            self.list.push(Warning::MoreCutShort(self.unnamed_places));
        }
        self.list
    }
}

/// A record's id, for a message.
pub(super) fn shown(name: &[u8]) -> String {
    String::from_utf8_lossy(name).into_owned()
}
