//! The bases that lie under at least one hit.

use std::ops::Range;

use super::names::Names;
use super::runs::Runs;
use super::{Row, rings};

/// The bases under hits, gaps included, each counted once. The [module](super) has an example.
///
/// It holds each sequence's name and 24 bytes for each covered stretch. Records that share a name
/// are one sequence.
#[derive(Clone, Debug, Default)]
pub struct Coverage {
    names: Names,
    runs: Runs,
}

impl Coverage {
    /// Covers the bases of a hit.
    pub fn add(&mut self, row: &Row) {
        let sequence = self.names.number(row.name());
        for part in rings::parts(row.span(), row.ring_length) {
            if !part.is_empty() {
                self.runs.add(sequence, part);
            }
        }
    }

    /// How many sequences have a hit.
    pub fn sequences(&self) -> usize {
        self.names.len()
    }

    /// How many bases are covered. It first merges the hits that came out of order.
    pub fn bases(&mut self) -> u64 {
        self.runs.merge();
        let lengths = self.runs.as_slice().iter().map(|run| run.end - run.start);
        lengths.fold(0, u64::saturating_add)
    }

    /// Each sequence's name and its covered stretches, from left to right.
    pub fn by_sequence(
        &mut self,
    ) -> impl Iterator<Item = (&str, impl Iterator<Item = Range<u64>> + Clone)> {
        self.runs.merge();
        let sequences = self
            .runs
            .as_slice()
            .chunk_by(|a, b| a.sequence == b.sequence);
        let ranges = sequences.map(|runs| runs.iter().map(|run| run.start..run.end));
        self.names.in_order().into_iter().zip(ranges)
    }
}
