//! Links each variant that has no parent to all more abundant ones within some distance.

use std::ops::Range;
use std::sync::Arc;

use strandkit_dna::alphabet::base_set;
use strandkit_pipeline::Pipeline;
use strandkit_strings::lcs_distance::{Comparer, Targets};

use super::sample::{Link, Sample, Status};
use super::variants::Variants;
use crate::progress::{Progress, Step};
use crate::{Error, parallel};

/// So many nodes make one task, which lets threads share a large sample.
const NODES_PER_TASK: usize = 256;

/// The far links of each sample.
pub(super) fn find(
    samples: &[Sample],
    variants: &Variants,
    distance: usize,
    pipeline: &Pipeline,
    progress: &Progress,
) -> Result<Vec<Vec<Link>>, Error> {
    let tasks = samples.iter().enumerate().flat_map(|(index, sample)| {
        let search = Arc::new(Search::new(sample, variants, distance));
        let nodes = sample.nodes.len();
        (0..nodes).step_by(NODES_PER_TASK).map(move |start| {
            let end = nodes.min(start + NODES_PER_TASK);
            (index, Arc::clone(&search), start..end)
        })
    });
    let advance = progress.start(Step::FarLinking, variants.total_occurrences());
    let mut links = vec![Vec::new(); samples.len()];
    parallel::map(
        pipeline,
        tasks,
        || (Comparer::new(), Vec::new()),
        |(comparer, numbers), (index, search, children)| {
            let done = children.len() as u64;
            Ok((index, search.links(children, comparer, numbers), done))
        },
        |(index, mut found, done)| {
            links[index].append(&mut found);
            advance(done);
            Ok(())
        },
    )?;
    Ok(links)
}

/// The nodes of a sample that can be parents, which are all but those with the least count.
struct Search<'a> {
    sample: &'a Sample,
    variants: &'a Variants,
    distance: usize,
    first_parent: usize,
    targets: Targets,
    words: Vec<Words>,
}

impl<'a> Search<'a> {
    fn new(sample: &'a Sample, variants: &'a Variants, distance: usize) -> Self {
        let first_parent = (sample.nodes).partition_point(|it| it.count == sample.nodes[0].count);
        let parents = sample.nodes[first_parent..].iter();
        let sequences = parents.map(|node| variants.get(node.record).sequence);
        Search {
            sample,
            variants,
            distance,
            first_parent,
            targets: sequences.clone().collect(),
            words: sequences.map(Words::new).collect(),
        }
    }

    fn links(
        &self,
        children: Range<usize>,
        comparer: &mut Comparer,
        numbers: &mut Vec<usize>,
    ) -> Vec<Link> {
        let (nodes, mut links) = (&self.sample.nodes, Vec::new());
        for child in children.filter(|&child| nodes[child].status != Status::Internal) {
            let sequence = self.variants.get(nodes[child].record).sequence;
            let words = Words::new(sequence);
            let first = nodes.partition_point(|it| it.count <= nodes[child].count);
            numbers.clear();
            numbers.extend(
                (first - self.first_parent..self.words.len()).filter(|&number| {
                    words.least_distance(&self.words[number]) <= self.distance
                        && self.targets.sequence(number) != sequence
                }),
            );
            if numbers.is_empty() {
                continue;
            }
            comparer.set_query(sequence);
            comparer.within(&self.targets, numbers, self.distance, |number, found| {
                links.push(Link {
                    child: child as u32,
                    parent: (self.first_parent + number) as u32,
                    length: found.distance().try_into().unwrap_or(u32::MAX),
                });
            });
        }
        links
    }
}

/// How often each word of three letters occurs in a sequence.
struct Words {
    counts: [u8; 64],
    /// The letters that stand for several bases. Like all unusual letters, they are counted as `a`.
    ambiguous: usize,
}

impl Words {
    fn new(sequence: &[u8]) -> Self {
        let (mut counts, mut ambiguous, mut word) = ([0_u8; 64], 0, 0);
        for (index, &symbol) in sequence.iter().enumerate() {
            let set = base_set(symbol);
            let base = match set.is_power_of_two() {
                true => set.trailing_zeros() as usize,
                false => 0,
            };
            ambiguous += usize::from(set.count_ones() > 1);
            word = (word << 2 | base) % counts.len();
            counts[word] = counts[word].saturating_add(u8::from(index >= 2));
        }
        Words { counts, ambiguous }
    }

    /// A bound from below. A mismatch or a gap removes at most three words and adds three, and so
    /// does a match that needs an ambiguous letter.
    #[inline]
    fn least_distance(&self, other: &Words) -> usize {
        let pairs = self.counts.iter().zip(&other.counts);
        let difference: u32 = pairs
            .map(|(&a, &b)| (i32::from(a) - i32::from(b)).unsigned_abs())
            .sum();
        (difference.div_ceil(6) as usize).saturating_sub(self.ambiguous + other.ambiguous)
    }
}
