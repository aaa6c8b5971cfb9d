//! The index of a reference: the common ancestor of its neighbours, for each distance.

use std::fmt::Write;
use std::ops::Range;

use strandkit_seqio::Annotations;
use strandkit_taxonomy::{Taxon, Taxonomy};

use crate::TaxidForm;

/// The annotation that holds an index.
pub(crate) const KEY: &str = "obitag_ref_index";

/// A distance at which the common ancestor changes. An index is a run of them that rises from 0.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    distance: u32,
    taxon: u32,
}

impl Entry {
    pub(crate) fn new(distance: usize, taxon: Taxon) -> Self {
        Self {
            distance: distance.try_into().unwrap_or(u32::MAX),
            taxon: taxon.number() as u32,
        }
    }

    fn taxon(self, taxonomy: &Taxonomy) -> Taxon<'_> {
        taxonomy.taxon(self.taxon as usize)
    }
}

/// The taxon of the entry with the greatest distance that is not above `distance`.
pub(crate) fn taxon_at<'t>(index: &[Entry], distance: usize, taxonomy: &'t Taxonomy) -> Taxon<'t> {
    let reached = index.partition_point(|entry| entry.distance as usize <= distance);
    index[reached - 1].taxon(taxonomy)
}

/// Writes indexes as annotations, with buffers that it uses again.
#[derive(Default)]
pub(crate) struct Annotator {
    text: String,
    /// Where the key and the taxid of each entry lie in the text.
    parts: Vec<[Range<usize>; 2]>,
}

impl Annotator {
    pub(crate) fn annotate(
        &mut self,
        annotations: &mut Annotations,
        index: &[Entry],
        taxonomy: &Taxonomy,
        form: TaxidForm,
    ) {
        let Self { text, parts } = self;
        text.clear();
        parts.clear();
        for entry in index {
            let start = text.len();
            _ = write!(text, "{}", entry.distance);
            let middle = text.len();
            form.push(entry.taxon(taxonomy), text);
            parts.push([start..middle, middle..text.len()]);
        }
        let entries = parts
            .drain(..)
            .map(|[key, taxid]| (&text[key], &text[taxid]));
        annotations.set_map(KEY, entries);
    }
}
