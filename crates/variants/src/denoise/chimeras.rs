//! Finds the variants of a sample that are the start of one heavier variant and the end of another.
//!
//! The variants are taken by falling weight. Each is looked up in a trie of the heavier ones, and
//! in another of their reversed sequences, so the time does not grow with the number of pairs.

mod trie;

use std::cmp::Reverse;

use super::sample::{Chimera, Sample, Status};
use super::variants::Variants;
use trie::Trie;

/// Searches one sample after another, on one thread.
#[derive(Debug, Default)]
pub(super) struct Finder {
    prefixes: Trie,
    suffixes: Trie,
    reversed: Vec<u8>,
}

impl Finder {
    pub(super) fn chimeras(&mut self, sample: &Sample, variants: &Variants) -> Vec<Chimera> {
        let node = |index: u32| &sample.nodes[index as usize];
        let sequence = |index: u32| variants.get(node(index).record).sequence;
        // Of equally good candidates a trie gives the newest, so that must be the one that wins.
        let mut heads: Vec<u32> = (0..sample.nodes.len() as u32)
            .filter(|&index| node(index).status != Status::Internal)
            .collect();
        heads.sort_unstable_by_key(|&index| Reverse((node(index).weight, index)));
        let record = |(candidate, length): (usize, usize)| (node(heads[candidate]).record, length);

        self.prefixes.clear();
        self.suffixes.clear();
        let mut chimeras = Vec::new();
        let mut heavier: &[u32] = &[];
        for equals in heads.chunk_by(|&a, &b| node(a).weight == node(b).weight) {
            for &candidate in heavier {
                self.prefixes.insert(sequence(candidate));
                self.suffixes
                    .insert(reverse(sequence(candidate), &mut self.reversed));
            }
            for &index in equals {
                let query = sequence(index);
                let Some(prefix) = self.prefixes.longest_match(query) else {
                    continue;
                };
                let suffix = self
                    .suffixes
                    .longest_match(reverse(query, &mut self.reversed));
                let suffix_len = suffix.map_or(0, |(_, length)| length);
                if prefix.1 + suffix_len >= query.len() && suffix_len < query.len() {
                    chimeras.push(Chimera {
                        node: index,
                        prefix: record(prefix),
                        suffix: suffix.map(record),
                    });
                }
            }
            heavier = equals;
        }
        chimeras.sort_unstable_by_key(|chimera| chimera.node);
        chimeras
    }
}

fn reverse<'a>(sequence: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    sequence.clone_into(buffer);
    strandkit_dna::reverse(buffer);
    buffer
}
