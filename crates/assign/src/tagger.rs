//! Assigns a taxon to one query at a time.

mod shared_words;

use std::fmt;

use foldhash::HashMap;
use strandkit_strings::lcs_distance::Similarity;
use strandkit_taxonomy::Taxon;

use crate::barcodes::join;
use crate::neighbours::Neighbours;
use crate::search::Search;
use crate::{Assignment, References, index};
use shared_words::WordCounts;

/// A shorter query is not searched for.
const MIN_QUERY_LEN: usize = 5;

/// A query that is less like its best match gets the root.
const MIN_IDENTITY: f64 = 0.5;

/// The most answers that one tagger remembers, which take about 20 MB.
const MAX_REMEMBERED: usize = 1 << 18;

/// Finds the best references of queries, exactly, and names their taxon. Keep one for each thread.
///
/// The [crate's page](crate) has an example, and [`tag`](crate::tag) runs taggers over a file.
pub struct Tagger<'a> {
    references: &'a References,
    search: Search<'a>,
    neighbours: Neighbours<'a>,
    best: Vec<(usize, Similarity)>,
    /// The answers of [`Neighbours::widen`]. A study's variants ask the same few questions again.
    remembered: HashMap<(Taxon<'a>, usize, usize), Taxon<'a>>,
}

impl<'a> Tagger<'a> {
    /// A tagger that searches these references.
    pub fn new(references: &'a References) -> Self {
        Self {
            references,
            search: Search::new(&references.barcodes),
            neighbours: Neighbours::new(&references.barcodes),
            best: Vec::new(),
            remembered: HashMap::default(),
        }
    }

    /// Assigns a sequence, on the strand given.
    pub fn assign(&mut self, query: &[u8]) -> Assignment<'a> {
        let references = self.references;
        self.best.clear();
        if query.len() >= MIN_QUERY_LEN {
            self.search.set_query(query);
            self.search.find_best(&mut self.best);
        }
        let best_match = self.best_match(query);
        let group_size = |&(barcode, _): &(usize, _)| references.groups[barcode].size as usize;
        let match_count = self.best.iter().map(group_size).sum();
        let identity = best_match.map_or(0.0, |(_, similarity)| similarity.identity());
        if identity < MIN_IDENTITY {
            self.best.clear();
        }
        Assignment {
            taxon: self.common_taxon().unwrap_or_else(|| references.root()),
            match_count,
            best_match: best_match.map(|(record, _)| references.id(record)),
            identity,
        }
    }

    /// The barcodes whose indexes gave the last query its taxon.
    pub(crate) fn consulted(&self) -> impl Iterator<Item = usize> {
        self.best.iter().map(|&(barcode, _)| barcode)
    }

    /// The best record by identity, then by the words shared with the query, then by its place.
    fn best_match(&self, query: &[u8]) -> Option<(u32, Similarity)> {
        // At equal distances, more matches are a higher identity.
        let most = self.best.iter().map(|(_, it)| it.matches()).max()?;
        let tied = self.best.iter().filter(|(_, it)| it.matches() == most);
        let words = tied.clone().nth(1).map(|_| WordCounts::of(query));
        let record = |barcode: usize| self.references.groups[barcode].last_record;
        let &(barcode, similarity) = tied.max_by_key(|&&(barcode, _)| {
            let sequence = self.references.barcodes.sequences.sequence(barcode);
            let shared = words
                .as_ref()
                .map(|it| it.shared_with(&WordCounts::of(sequence)));
            (shared, record(barcode))
        })?;
        Some((record(barcode), similarity))
    }

    /// The common ancestor of what the indexes of the best references say at their distance.
    fn common_taxon(&mut self) -> Option<Taxon<'a>> {
        let (references, distance) = (self.references, self.best.first()?.1.distance());
        let best = self.best.iter().map(|&(barcode, _)| barcode);
        let stored = best.clone().flat_map(|it| references.stored_indexes(it));
        let stored =
            stored.map(|entries| index::taxon_at(entries, distance, references.taxonomy()));
        let unindexed = best.filter(|&barcode| references.groups[barcode].lacks_index);
        // Starting from the widest clade that is certain leaves the least to search.
        let own = unindexed.clone().map(|it| references.barcodes.taxon(it));
        let mut clade = stored.chain(own).reduce(join)?;
        for barcode in unindexed {
            if self.remembered.len() == MAX_REMEMBERED {
                self.remembered.clear();
            }
            let answer = self.remembered.entry((clade, barcode, distance));
            clade = *answer.or_insert_with(|| self.neighbours.widen(clade, barcode, distance));
        }
        Some(clade)
    }
}

impl fmt::Debug for Tagger<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Tagger").field(self.references).finish()
    }
}
