//! A reference database, ready to be searched.

mod collected;
mod grouping;

use std::fmt;
use std::ops::Range;

use strandkit_taxonomy::{Taxon, Taxonomy};

pub(crate) use collected::Collected;

use crate::Warning;
use crate::barcodes::Barcodes;
use crate::index::Entry;
use crate::texts::Texts;

/// Sequences of known taxa, read by a [`Loader`](crate::Loader). Threads can share them, each with a [`Tagger`](crate::Tagger).
///
/// They take about 2 bytes a base of each distinct sequence.
pub struct References {
    pub(crate) barcodes: Barcodes,
    /// What the references with each barcode add up to.
    pub(crate) groups: Vec<Group>,
    /// The barcode of each record that was read, unless it was left out.
    pub(crate) records: Vec<Option<Member>>,
    ids: Texts,
    /// The indexes that the records carried, as ranges of `entries`, barcode by barcode.
    stored: Vec<Range<usize>>,
    entries: Vec<Entry>,
    pub(crate) warnings: Vec<Warning>,
}

/// A record that is in use.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) barcode: u32,
    pub(crate) has_usable_index: bool,
}

/// The references that have one sequence.
#[derive(Clone, Default)]
pub(crate) struct Group {
    pub(crate) size: u32,
    /// The number of the last of them in the file.
    pub(crate) last_record: u32,
    /// Whether the index of some of them has to be computed.
    pub(crate) lacks_index: bool,
    /// Their part of [`References::stored`].
    stored: Range<u32>,
}

impl References {
    /// The taxonomy that was given, or else the one that the references' paths spell out.
    pub fn taxonomy(&self) -> &Taxonomy {
        &self.barcodes.taxonomy
    }

    /// One warning for all the references that were left out, one for all unusable indexes, and those
    /// of any labeller.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn root(&self) -> Taxon<'_> {
        self.barcodes.taxon(0).root()
    }

    pub(crate) fn id(&self, record: u32) -> &str {
        self.ids.get_str(record)
    }

    /// The usable indexes that the references with this barcode carried.
    pub(crate) fn stored_indexes(&self, barcode: usize) -> impl Iterator<Item = &[Entry]> {
        let Range { start, end } = self.groups[barcode].stored;
        let ranges = self.stored[start as usize..end as usize].iter();
        ranges.map(|range| &self.entries[range.clone()])
    }
}

impl fmt::Debug for References {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "References with {} sequences", self.barcodes.len())
    }
}
