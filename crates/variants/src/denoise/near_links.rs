//! Links each variant of a sample to the more abundant ones that are one edit away.
//!
//! The pairs of sequences are found once, for all samples. Each is kept with the sequence that
//! occurs less often, so that a sample never looks through all the neighbours of a common one.

use std::iter;

use foldhash::HashMap;
use strandkit_pipeline::Pipeline;

use super::neighbours;
use super::sample::{Link, Sample};
use super::variants::Variants;
use crate::Error;
use crate::progress::Progress;

const NONE: u32 = u32::MAX;

/// The distinct sequences, and the pairs of them that are one edit apart.
#[derive(Debug)]
pub(super) struct Neighbourhood {
    /// The number of each record's sequence.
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
        let (mut sequences, mut occurrences) = (Vec::new(), Vec::new());
        let mut numbers = HashMap::with_capacity_and_hasher(variants.len(), Default::default());
        let number_of = |record| {
            let sequence = variants.get(record).sequence;
            let number = *numbers.entry(sequence).or_insert_with(|| {
                sequences.push(sequence);
                occurrences.push(0);
                sequences.len() as u32 - 1
            });
            occurrences[number as usize] += variants.occurrences(record).len();
            number
        };
        let sequence_of = (0..variants.len() as u32).map(number_of).collect();
        drop(numbers);

        let mut pairs = neighbours::pairs(&sequences, pipeline, progress)?;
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
