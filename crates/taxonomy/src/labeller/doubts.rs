//! One worker's count of the taxids that are unknown or merged.

use strandkit_seqio::Place;

use super::{Doubt, Warning};

/// The most examples of one kind.
const MAX_EXAMPLES: usize = 5;

/// The unknown and merged taxids that a [`Labeller`](crate::Labeller) has met: a few examples, and
/// the totals.
///
/// Each worker keeps its own, and they are [merged](Self::merge) at the end.
#[derive(Clone, Debug, Default)]
pub struct Doubts {
    block: u64,
    unknown: Tally,
    merged: Tally,
}

/// The cases of one kind.
#[derive(Clone, Debug, Default)]
struct Tally {
    count: u64,
    /// The first record with each of the first taxids, in input order.
    examples: Vec<Example>,
}

#[derive(Clone, Debug)]
struct Example {
    block: u64,
    place: Place,
    doubt: Doubt,
}

impl Doubts {
    /// An empty count, which has allocated nothing.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Says which block of the input the next records come from, counting upward.
    ///
    /// Merged examples are then the first of the input, whichever worker met them.
    #[inline]
    pub fn enter_block(&mut self, number: u64) {
        self.block = number;
    }

    /// Adds what another worker has met.
    pub fn merge(&mut self, other: Self) {
        self.unknown.merge(other.unknown);
        self.merged.merge(other.merged);
    }

    /// The examples of unknown taxids and their total, then the same for merged ones.
    pub fn warnings(&self) -> Vec<Warning> {
        let unknown = self.unknown.warnings(Warning::UnknownTotal);
        unknown
            .chain(self.merged.warnings(Warning::MergedTotal))
            .collect()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.unknown.count + self.merged.count == 0
    }

    /// Counts a case, and tells whether it is wanted as an example.
    pub(super) fn count(&mut self, taxid: &str, is_merged: bool) -> bool {
        let tally = self.tally(is_merged);
        tally.count += 1;
        tally.wants(taxid)
    }

    pub(super) fn add_example(&mut self, place: Place, doubt: Doubt) {
        let block = self.block;
        self.tally(doubt.successor.is_some()).offer(Example {
            block,
            place,
            doubt,
        });
    }

    fn tally(&mut self, is_merged: bool) -> &mut Tally {
        match is_merged {
            true => &mut self.merged,
            false => &mut self.unknown,
        }
    }
}

impl Tally {
    fn wants(&self, taxid: &str) -> bool {
        self.examples.len() < MAX_EXAMPLES && self.examples.iter().all(|it| it.doubt.taxid != taxid)
    }

    fn offer(&mut self, example: Example) {
        if self.wants(&example.doubt.taxid) {
            self.examples.push(example);
        }
    }

    fn merge(&mut self, other: Self) {
        self.count += other.count;
        let mut examples = std::mem::take(&mut self.examples);
        examples.extend(other.examples);
        examples.sort_by_key(|example| example.block);
        examples.into_iter().for_each(|example| self.offer(example));
    }

    fn warnings(&self, total: fn(u64) -> Warning) -> impl Iterator<Item = Warning> {
        let examples = self.examples.iter().map(|example| Warning::Example {
            place: example.place.clone(),
            doubt: example.doubt.clone(),
        });
        examples.chain((self.count > self.examples.len() as u64).then(|| total(self.count)))
    }
}
