//! The distinct sequences of the references, in the order of the taxonomy.

use std::ops::Range;

use strandkit_pipeline::Pipeline;
use strandkit_strings::lcs_distance::Targets;
use strandkit_taxonomy::{Taxon, Taxonomy};

use crate::words::WordIndex;

/// A *barcode* is a sequence that one or more references have. Its taxon is their common ancestor.
///
/// Barcodes are numbered in a depth-first walk of the taxonomy, so those of a clade are a range.
pub(crate) struct Barcodes {
    pub(crate) taxonomy: Taxonomy,
    pub(crate) sequences: Targets,
    pub(crate) words: WordIndex,
    /// The number of each one's taxon.
    taxa: Vec<u32>,
    /// The place of each one's taxon in the walk.
    places: Vec<u32>,
}

impl Barcodes {
    /// `taxa` gives the taxon of each sequence. They lie in one tree, in depth-first order.
    pub(crate) fn new(
        taxonomy: &Taxonomy,
        sequences: Targets,
        taxa: &[Taxon],
        pipeline: &Pipeline,
    ) -> Result<Self, strandkit_pipeline::Error> {
        Ok(Self {
            taxonomy: taxonomy.clone(),
            words: WordIndex::new(&sequences, pipeline)?,
            sequences,
            taxa: taxa.iter().map(|taxon| taxon.number() as u32).collect(),
            places: taxa.iter().map(|it| it.clade_span().start as u32).collect(),
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.taxa.len()
    }

    pub(crate) fn taxon(&self, barcode: usize) -> Taxon<'_> {
        self.taxonomy.taxon(self.taxa[barcode] as usize)
    }

    /// The barcodes whose taxon is `clade` or descends from it.
    pub(crate) fn within(&self, clade: Taxon) -> Range<usize> {
        let before = |end: usize| self.places.partition_point(|&place| (place as usize) < end);
        let span = clade.clade_span();
        before(span.start)..before(span.end)
    }
}

/// The common ancestor of taxa that are known to lie in one tree.
pub(crate) fn join<'a>(a: Taxon<'a>, b: Taxon<'_>) -> Taxon<'a> {
    a.common_ancestor(b)
        .expect("references in separate trees are refused")
}
