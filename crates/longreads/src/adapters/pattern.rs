//! One strand of an adapter as it is searched for, and its scores by plain dynamic programming.

use super::Strand;
use crate::stripes::definite_base;

/// A score so low that it never wins, and never overflows.
pub(super) const IMPOSSIBLE: i32 = i32::MIN / 2;

/// Lists often hold both strands of an adapter, so one pattern may serve several entries.
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    /// Each position's [`base_set`](strandkit_dna::alphabet::base_set).
    pub(super) bases: Vec<u8>,
    pub(super) cutoff: i32,
    /// The index and strand of each adapter that reads like this.
    pub(super) adapters: Vec<(usize, Strand)>,
}

impl Pattern {
    /// The most read bases under a hit of `score`: all match, and one gap spends the rest.
    pub(super) fn longest_hit(&self, score: i32) -> usize {
        let spare = self.bases.len() as i32 - score - 1;
        self.bases.len() + spare.max(0) as usize
    }

    /// No hit that reaches the cutoff covers fewer read bases.
    pub(super) fn shortest_hit(&self) -> usize {
        (self.bases.len() + self.cutoff as usize).div_ceil(2)
    }
}

/// The [`definite_base`] of each symbol of a read.
pub(super) fn base_sets(text: &[u8]) -> impl DoubleEndedIterator<Item = u8> + Clone {
    text.iter().map(|&symbol| definite_base(symbol))
}

/// +1 if a read's base is among a pattern position's, else −1.
#[inline]
pub(super) fn pair_score(set: u8, base: u8) -> i32 {
    if set & base != 0 { 1 } else { -1 }
}

/// Where in the text an alignment may begin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Begin {
    Anywhere,
    AtFirstBase,
}

/// The best score of the whole pattern that ends after each base of `text`, by Gotoh's recurrence.
pub(super) fn scores(
    bases: impl Iterator<Item = u8>,
    text: impl Iterator<Item = u8>,
    begin: Begin,
) -> impl Iterator<Item = i32> {
    struct Row {
        set: u8,
        best: i32,
        deleting: i32,
    }
    let row = |(index, set)| Row {
        set,
        best: -2 - index as i32,
        deleting: IMPOSSIBLE,
    };
    let mut rows: Vec<Row> = bases.enumerate().map(row).collect();
    let top = move |column: usize| match begin {
        Begin::AtFirstBase if column > 0 => -1 - column as i32,
        _ => 0,
    };
    text.enumerate().map(move |(column, base)| {
        let (mut diagonal, mut above) = (top(column), top(column + 1));
        let mut inserting = IMPOSSIBLE;
        for row in &mut rows {
            row.deleting = (row.deleting - 1).max(row.best - 2);
            inserting = (inserting - 1).max(above - 2);
            let paired = diagonal + pair_score(row.set, base);
            diagonal = row.best;
            above = paired.max(row.deleting).max(inserting);
            row.best = above;
        }
        above
    })
}
