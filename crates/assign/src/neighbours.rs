//! The common ancestor of the barcodes near a barcode, as the distance grows.
//!
//! Each ancestor of a barcode's taxon adds a *ring* of barcodes: those in its clade, but not in the
//! clade below. The common ancestor within a distance is that of the outermost ring that the distance
//! reaches. Rings are searched from the outside in, since an inner one matters only if it is nearer.

use std::ops::Range;

use strandkit_taxonomy::Taxon;

use crate::barcodes::Barcodes;
use crate::index::Entry;
use crate::search::Search;

/// One thread's buffers for searching round barcodes.
pub(crate) struct Neighbours<'a> {
    barcodes: &'a Barcodes,
    search: Search<'a>,
    /// From the inside out. The barcodes of a ring stand on either side of the clade below.
    rings: Vec<(Taxon<'a>, [Range<usize>; 2])>,
}

impl<'a> Neighbours<'a> {
    pub(crate) fn new(barcodes: &'a Barcodes) -> Self {
        Self {
            barcodes,
            search: Search::new(barcodes),
            rings: Vec::new(),
        }
    }

    /// Appends the index of a barcode, by rising distance.
    pub(crate) fn push_index(&mut self, barcode: usize, entries: &mut Vec<Entry>) {
        let (start, own) = (entries.len(), self.barcodes.taxon(barcode));
        let mut limit = Some(self.centre_on(barcode, own));
        for (taxon, ranges) in self.rings.iter().rev() {
            if let Some(distance) = limit.and_then(|it| self.search.least_distance(ranges, it)) {
                entries.push(Entry::new(distance, *taxon));
                limit = distance.checked_sub(1);
            }
        }
        entries.extend(limit.map(|_| Entry::new(0, own)));
        entries[start..].reverse();
    }

    /// The common ancestor of `clade`, which holds the barcode, and of the barcode's index at `distance`.
    ///
    /// It spares the search of that clade, and of all that is further than `distance`.
    pub(crate) fn widen(&mut self, clade: Taxon<'a>, barcode: usize, distance: usize) -> Taxon<'a> {
        if self.barcodes.within(clade).len() == self.barcodes.len() {
            return clade;
        }
        let limit = self.centre_on(barcode, clade).min(distance);
        let mut inward = self.rings.iter().rev();
        let reached = inward.find(|(_, ranges)| self.search.any_within(ranges, limit));
        reached.map_or(clade, |&(taxon, _)| taxon)
    }

    /// Lists the rings outside `clade`, and returns the greatest key that the barcode's index may have.
    fn centre_on(&mut self, barcode: usize, clade: Taxon<'a>) -> usize {
        self.rings.clear();
        let mut inner = self.barcodes.within(clade);
        for taxon in clade.lineage().skip(1) {
            let outer = self.barcodes.within(taxon);
            if outer != inner {
                let sides = [outer.start..inner.start, inner.end..outer.end];
                self.rings.push((taxon, sides));
                inner = outer;
            }
        }
        let sequence = self.barcodes.sequences.sequence(barcode);
        self.search.set_query(sequence);
        sequence.len().saturating_sub(1)
    }
}
