//! Random references that evolved along a random taxonomy, and queries for them.

use std::ops::RangeInclusive;

use fastrand::Rng;

pub(crate) struct Study {
    /// The parent of each taxon. Taxon 0 is the root.
    pub(crate) parents: Vec<usize>,
    /// The taxon and the sequence of each.
    pub(crate) references: Vec<(usize, Vec<u8>)>,
    pub(crate) queries: Vec<Vec<u8>>,
}

pub(crate) struct Shape {
    pub(crate) length: RangeInclusive<usize>,
    pub(crate) letters: &'static [u8],
    pub(crate) taxa: usize,
    pub(crate) references: usize,
    pub(crate) queries: usize,
    /// One change in this many is a long insertion or deletion.
    pub(crate) long_gap_odds: usize,
}

impl Shape {
    pub(crate) fn study(&self, seed: u64) -> Study {
        let rng = &mut Rng::with_seed(seed);
        let length = rng.usize(self.length.clone());
        let (mut parents, mut ancestors) = (vec![0], vec![self.random(rng, length)]);
        for taxon in 1..self.taxa {
            parents.push(rng.usize(taxon / 3..taxon));
            ancestors.push(self.mutated(rng, &ancestors[parents[taxon]], length / 8));
        }
        let references = Vec::from_iter((0..self.references).map(|number| {
            let taxon = rng.usize(..self.taxa);
            // Some references are filed under the wrong taxon, as in a public database.
            let source = if number % 16 == 5 {
                rng.usize(..self.taxa)
            } else {
                taxon
            };
            (taxon, self.mutated(rng, &ancestors[source], 3))
        }));
        let queries = Vec::from_iter((0..self.queries).map(|number| {
            let source = &references[rng.usize(..references.len())].1;
            match number % 4 {
                0 => self.mutated(rng, source, 1),
                1 => self.mutated(rng, source, 4),
                2 => self.mutated(rng, source, length / 3),
                _ => {
                    let length = rng.usize(..=2 * length);
                    self.random(rng, length)
                }
            }
        }));
        Study {
            parents,
            references,
            queries,
        }
    }

    fn random(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        Vec::from_iter((0..length).map(|_| self.letters[rng.usize(..self.letters.len())]))
    }

    fn mutated(&self, rng: &mut Rng, sequence: &[u8], most_changes: usize) -> Vec<u8> {
        let mut copy = sequence.to_vec();
        for _ in 0..rng.usize(..=most_changes) {
            let long = rng.usize(..=*self.length.end());
            let (removed, added) = match rng.usize(..self.long_gap_odds) {
                0 => [(long, 0), (0, long)][rng.usize(..2)],
                _ => [(1, 1), (1, 1), (1, 0), (0, 1)][rng.usize(..4)],
            };
            let start = rng.usize(..=copy.len());
            copy.splice(
                start..copy.len().min(start + removed),
                self.random(rng, added),
            );
        }
        copy
    }
}

impl Study {
    pub(crate) fn fasta(&self) -> String {
        let records = self.references.iter().enumerate();
        String::from_iter(records.map(|(number, (taxon, sequence))| {
            let (taxid, sequence) = (taxon + 1, sequence.escape_ascii());
            format!(">r{number} {{\"taxid\":{taxid}}}\n{sequence}\n")
        }))
    }
}
