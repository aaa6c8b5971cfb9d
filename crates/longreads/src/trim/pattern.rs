//! A head as it is scored.
//!
//! A match earns 2. A mismatch or an inserted base costs 4, and a deleted base 3, since nanopore
//! reads lose bases more often than they gain them. An alignment may begin anywhere in the head,
//! whose outer part is often lost, but must reach its inner end, where the cut is made.

use super::Side;
use crate::kit::Head;

pub(super) const MATCH: u8 = 2;

/// The cost of a mismatch, and of a base that is only in the read.
pub(super) const PENALTY: u8 = 4;

/// The cost of a base that is only in the head.
pub(super) const DELETION: u8 = 3;

/// The base set of N.
const ANY_BASE: u8 = 15;

/// Genomes are full of tandem repeats with a unit of up to this many bases.
const LONGEST_UNIT: usize = 4;

/// A tandem repeat stops earning once it has gone on for this many bases after its first unit.
const SHORTEST_REPEAT: usize = 7;

/// One position of a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) set: u8,
    /// What a match earns. It is less where a match is less of a surprise.
    pub(super) reward: u8,
}

impl Row {
    pub(super) const ANY: Self = Self::new(ANY_BASE);

    pub(super) const fn new(set: u8) -> Self {
        let reward = match set.count_ones() {
            1 => MATCH,
            2 => MATCH / 2,
            _ => 0,
        };
        Self { set, reward }
    }

    /// The score of a pair plus [`PENALTY`], so that it is never negative. `base` is a
    /// [`definite_base`](crate::stripes::definite_base).
    #[inline]
    pub(super) fn gain(self, base: u8) -> u8 {
        u8::from(self.set & base != 0 || self == Self::ANY) * (self.reward + PENALTY)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    /// From the outer end to the inner.
    pub(super) rows: Vec<Row>,
    /// The score of a copy without errors.
    pub(super) perfect: i32,
    pub(super) has_tail: bool,
}

impl Pattern {
    pub(super) fn new(head: &Head) -> Self {
        let row = |(index, &set)| {
            let is_repeat = ends_in_repeat(&head.bases[..=index]);
            let row = Row::new(set);
            if is_repeat {
                Row { reward: 0, ..row }
            } else {
                row
            }
        };
        let rows: Vec<_> = head.bases.iter().enumerate().map(row).collect();
        Self {
            perfect: rows.iter().map(|row| i32::from(row.reward)).sum(),
            rows,
            has_tail: head.has_tail,
        }
    }

    pub(super) fn sides(&self) -> &'static [Side] {
        if self.has_tail {
            &[Side::Head, Side::Tail]
        } else {
            &[Side::Head]
        }
    }

    /// The most gap bases in an alignment of this score.
    pub(super) fn most_gaps(&self, score: i32) -> usize {
        (self.perfect - score).max(0) as usize / usize::from(DELETION)
    }

    /// The most read bases under an alignment that scores anything.
    pub(super) fn longest_hit(&self) -> usize {
        self.rows.len() + self.most_gaps(0)
    }
}

fn ends_in_repeat(bases: &[u8]) -> bool {
    (1..=LONGEST_UNIT).any(|unit| {
        let start = bases.len().checked_sub(unit + SHORTEST_REPEAT);
        start.is_some_and(|start| bases[start + unit..] == bases[start..][..SHORTEST_REPEAT])
    })
}
