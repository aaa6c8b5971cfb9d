//! Links each variant of a sample to the more abundant ones that are one edit away.
//!
//! The pairs of sequences are found once, for all samples. Each is kept with the sequence that
//! occurs less often, so that a sample never looks through all the neighbours of a common one.

use std::hash::BuildHasher;
use std::iter;

use foldhash::fast::RandomState;
use strandkit_pipeline::Pipeline;

use super::neighbours;
use super::sample::{Link, Sample};
use super::variants::Variants;
use crate::progress::Progress;
use crate::{Error, parallel};

const NONE: u32 = u32::MAX;

const HASHES_PER_TASK: usize = 4096;

/// The distinct sequences, and the pairs of them that are one edit apart.
#[derive(Debug)]
pub(super) struct Neighbourhood {
    /// The number of each record's sequence, which is that of the first record to have it.
    sequence_of: Vec<u32>,
    /// Where each sequence's list starts in `neighbours`, and where the last one ends.
    starts: Vec<usize>,
    neighbours: Vec<u32>,
}

impl Neighbourhood {
    pub(super) fn new(
        variants: &Variants,
        pipeline: &Pipeline,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let records = 0..variants.len() as u32;
        let sequences = Vec::from_iter(records.clone().map(|it| variants.get(it).sequence));
        let sequence_of = first_of_each_sequence(&sequences, pipeline)?;
        let mut occurrences = vec![0_u32; sequences.len()];
        for (record, &first) in iter::zip(records.clone(), &sequence_of) {
            let total = &mut occurrences[first as usize];
            *total = total.saturating_add(variants.occurrences(record).len() as u32);
        }

        let distinct = records.filter(|&record| sequence_of[record as usize] == record);
        let mut pairs = neighbours::pairs(&sequences, distinct, pipeline, progress)?;
        let mut starts = vec![0; sequences.len() + 1];
        for pair in &mut pairs {
            pair.sort_by_key(|&number| occurrences[number as usize]);
            starts[pair[0] as usize] += 1;
        }
        // Each list is filled from its end, which leaves `starts` at the starts.
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        let mut neighbours = vec![0; pairs.len()];
        for [rarer, other] in pairs {
            starts[rarer as usize] -= 1;
            neighbours[starts[rarer as usize]] = other;
        }
        Ok(Neighbourhood {
            sequence_of,
            starts,
            neighbours,
        })
    }

    pub(super) fn linker(&self) -> Linker<'_> {
        Linker {
            neighbourhood: self,
            last_node: vec![NONE; self.starts.len() - 1],
            sequences: Vec::new(),
            previous_node: Vec::new(),
        }
    }
}

/// For each sequence, the index of the first that equals it.
fn first_of_each_sequence(sequences: &[&[u8]], pipeline: &Pipeline) -> Result<Vec<u32>, Error> {
    let hasher = RandomState::default();
    let mut hashed = Vec::from_iter((0..sequences.len() as u32).map(|index| (0, index)));
    let hash = |(): &mut (), chunk: &mut [(u32, u32)]| {
        for (hash, index) in chunk {
            *hash = hasher.hash_one(sequences[*index as usize]) as u32;
        }
        Ok(())
    };
    parallel::map(
        pipeline,
        hashed.chunks_mut(HASHES_PER_TASK),
        || (),
        hash,
        Ok,
    )?;
    parallel::sort_by(pipeline, &mut hashed, |a, b| a.0.cmp(&b.0))?;

    let mut firsts = Vec::from_iter(0..sequences.len() as u32);
    let sequence = |&(_, index): &(u32, u32)| sequences[index as usize];
    for same_hash in (hashed.chunk_by_mut(|a, b| a.0 == b.0)).filter(|it| it.len() > 1) {
        same_hash.sort_unstable_by_key(|it| (sequence(it), it.1));
        for equal in same_hash.chunk_by(|a, b| sequence(a) == sequence(b)) {
            (equal.iter()).for_each(|it| firsts[it.1 as usize] = equal[0].1);
        }
    }
    Ok(firsts)
}

/// Links one sample after another, on one thread.
#[derive(Debug)]
pub(super) struct Linker<'a> {
    neighbourhood: &'a Neighbourhood,
    /// For each sequence, its most abundant node in the present sample.
    last_node: Vec<u32>,
    /// For each node, its sequence, and the node before it that has the same one.
    sequences: Vec<usize>,
    previous_node: Vec<u32>,
}

impl Linker<'_> {
    pub(super) fn links(&mut self, sample: &Sample) -> Vec<Link> {
        let Neighbourhood {
            sequence_of,
            starts,
            neighbours,
        } = self.neighbourhood;
        self.sequences.clear();
        self.previous_node.clear();
        for (node, index) in sample.nodes.iter().zip(0..) {
            let sequence = sequence_of[node.record as usize] as usize;
            self.sequences.push(sequence);
            self.previous_node.push(self.last_node[sequence]);
            self.last_node[sequence] = index;
        }

        let known = |node: u32| Some(node).filter(|&node| node != NONE);
        let by_falling_count =
            |last| iter::successors(known(last), |&it| known(self.previous_node[it as usize]));
        let count = |node: u32| sample.nodes[node as usize].count;
        let mut links = Vec::new();
        let mut link = |children, parents| {
            for child in by_falling_count(children) {
                let parents = by_falling_count(parents).take_while(|&it| count(it) > count(child));
                links.extend(parents.map(|parent| Link::near(child, parent)));
            }
        };
        for (&sequence, node) in self.sequences.iter().zip(0..) {
            if self.last_node[sequence] != node {
                continue;
            }
            for &neighbour in &neighbours[starts[sequence]..starts[sequence + 1]] {
                if let Some(other) = known(self.last_node[neighbour as usize]) {
                    link(node, other);
                    link(other, node);
                }
            }
        }
        (self.sequences.iter()).for_each(|&sequence| self.last_node[sequence] = NONE);
        links
    }
}
