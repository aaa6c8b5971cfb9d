//! The definitions, with every pair aligned by the plain table and no filter.

use std::collections::BTreeMap;
use std::iter::successors;

use strandkit_strings::lcs_distance::two_rows::compare;

use crate::studies::Study;

/// The taxon, the number of best references, the best match and its identity.
pub(crate) type Answer = (usize, usize, Option<String>, f64);

impl Study {
    /// The taxon for 0, and for each distance below the reference's length at which it changes.
    pub(crate) fn index(&self, reference: usize) -> BTreeMap<usize, usize> {
        let own = &self.references[reference].1;
        let others = self.references.iter();
        let others =
            Vec::from_iter(others.map(|(taxon, it)| (compare(own, it).distance(), *taxon)));
        let (mut index, mut last) = (BTreeMap::new(), None);
        for distance in 0..own.len().max(1) {
            let within = others.iter().filter(|other| other.0 <= distance);
            let taxon = self.common_ancestor(within.map(|other| other.1));
            if last.replace(taxon) != Some(taxon) {
                index.insert(distance, taxon);
            }
        }
        index
    }

    /// `index` gives the index of a reference.
    pub(crate) fn assign(
        &self,
        query: &[u8],
        index: impl Fn(usize) -> BTreeMap<usize, usize>,
    ) -> Answer {
        if query.len() < 5 {
            return (0, 0, None, 0.0);
        }
        let all = Vec::from_iter(self.references.iter().map(|(_, it)| compare(query, it)));
        let least = all.iter().map(|it| it.distance()).min().unwrap();
        let best = Vec::from_iter((0..all.len()).filter(|&it| all[it].distance() == least));
        let merit = |&it: &usize| {
            (
                all[it].identity(),
                shared_words(query, &self.references[it].1),
                it,
            )
        };
        let merits = best.iter().map(merit);
        let (identity, _, best_match) = merits.max_by(|a, b| a.partial_cmp(b).unwrap()).unwrap();
        let taxon_of = |&reference: &usize| *index(reference).range(..=least).last().unwrap().1;
        let taxon = match identity < 0.5 {
            true => 0,
            false => self.common_ancestor(best.iter().map(taxon_of)),
        };
        (taxon, best.len(), Some(format!("r{best_match}")), identity)
    }

    fn common_ancestor(&self, taxa: impl Iterator<Item = usize>) -> usize {
        let lineage = |taxon| successors(Some(taxon), |&it| (it > 0).then(|| self.parents[it]));
        let join = |a, b| lineage(a).find(|&it| lineage(b).any(|other| other == it));
        taxa.reduce(|a, b| join(a, b).unwrap()).unwrap()
    }
}

fn shared_words(a: &[u8], b: &[u8]) -> usize {
    let [a, b] = [a, b].map(|sequence| {
        Vec::from_iter(
            sequence
                .iter()
                .map(|symbol| match symbol.to_ascii_lowercase() {
                    b'u' => b't',
                    base @ (b'c' | b'g' | b't') => base,
                    _ => b'a',
                }),
        )
    });
    let mut unused = Vec::from_iter(b.windows(4));
    let mut take = |word| Some(unused.swap_remove(unused.iter().position(|&it| it == word)?));
    a.windows(4).filter_map(&mut take).count()
}
