//! Extends a seed inward and outward for as long as the arms are alike.

use std::cell::Cell;

use strandkit_align::{End, Operation, Pair, Verdict, Wavefront};

use super::Rules;
use super::arms::{LONGEST_ARM, Outward};
use crate::search::pairing::{Fold, Pairing};

/// Positions that pair in a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) inner: Fold,
    pub(super) len: usize,
    /// The edits between the path's innermost run and this one.
    pub(super) edits: usize,
}

impl Run {
    pub(super) fn outer(&self) -> Fold {
        self.inner.outward(self.len)
    }
}

/// Where a path is given up although its arms are still alike.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The most edits past the proportion, on the way out.
    pub(super) debt: f64,
    /// The most edits on each side of the seed.
    pub(super) edits: usize,
}

/// An alignment of two arms, as its runs of pairs from the innermost out.
#[derive(Default)]
pub(super) struct Path {
    runs: Vec<Run>,
    /// The alignment's columns in the same order.
    columns: Vec<(Operation, usize)>,
}

impl Path {
    pub(super) fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub(super) fn edits(&self) -> usize {
        self.runs.last().map_or(0, |run| run.edits)
    }

    pub(super) fn left_arm(&self) -> usize {
        match (self.runs.first(), self.runs.last()) {
            (Some(first), Some(last)) => first.inner.left_end - last.outer().left_end,
            _ => 0,
        }
    }

    /// Becomes the best path through a seed.
    pub(super) fn grow(
        &mut self,
        wavefront: &mut Wavefront,
        pairing: &Pairing,
        rules: &Rules,
        seed: Fold,
        limits: Limits,
    ) {
        self.columns.clear();
        let end = extend_inward(wavefront, pairing, rules, seed, limits);
        let end = self.add_columns(wavefront, end);
        self.columns.reverse();
        let mut fold = Fold::new(
            seed.left_end + end.query_len,
            seed.right_start - end.target_len,
        );
        let end = extend_outward(wavefront, pairing, rules, seed, limits);
        self.add_columns(wavefront, end);

        self.runs.clear();
        let mut edits = 0;
        for &(operation, len) in &self.columns {
            match operation {
                Operation::Match => self.runs.push(Run {
                    inner: fold,
                    len,
                    edits,
                }),
                _ => edits += len,
            }
            fold.left_end -= if operation == Operation::Deletion {
                0
            } else {
                len
            };
            fold.right_start += if operation == Operation::Insertion {
                0
            } else {
                len
            };
        }
    }

    /// Adds the columns that lead to `end`, and tells where they did end.
    fn add_columns(&mut self, wavefront: &Wavefront, end: End) -> End {
        if end.score == 0 {
            let run = (end.query_len > 0).then_some((Operation::Match, end.query_len));
            self.columns.extend(run);
            return end;
        }
        let Some(cigar) = wavefront.trace(end) else {
            return End::default();
        };
        self.columns.extend_from_slice(cigar.runs());
        end
    }
}

/// The best-scoring of the points offered.
struct Best {
    end: End,
    score: f64,
}

impl Best {
    const NONE: Self = Self {
        end: End {
            query_len: 0,
            target_len: 0,
            score: 0,
        },
        score: f64::NEG_INFINITY,
    };

    /// Tells how far below the best the point's score is.
    #[inline]
    fn offer(&mut self, end: End, rules: &Rules) -> f64 {
        let score = rules.score(end.query_len + end.target_len, -end.score as usize);
        if score > self.score {
            *self = Self { end, score };
        }
        self.score - score
    }
}

#[inline]
fn x_drop(loss: f64, rules: &Rules) -> Verdict {
    if loss > rules.x_drop {
        Verdict::Drop
    } else {
        Verdict::Keep
    }
}

fn extend_outward(
    wavefront: &mut Wavefront,
    pairing: &Pairing,
    rules: &Rules,
    seed: Fold,
    limits: Limits,
) -> End {
    let mut best = Best::NONE;
    let arms = Outward::unbounded(pairing, seed);
    // At the wavefront's memory limit, the best point so far stands.
    let _ = wavefront.explore_traced(&arms, |end| {
        let edits = -end.score as usize;
        let debt = -rules.slack(end.query_len.max(end.target_len), edits);
        if debt > limits.debt || arms.overlap_at(end) {
            return Verdict::Drop;
        }
        if edits > limits.edits {
            return Verdict::Stop;
        }
        x_drop(best.offer(end, rules), rules)
    });
    best.end
}

/// Edits next to the loop can leave the best end too wide a gap. The best end that is narrow
/// enough is then taken, if it costs little more.
fn extend_inward(
    wavefront: &mut Wavefront,
    pairing: &Pairing,
    rules: &Rules,
    seed: Fold,
    limits: Limits,
) -> End {
    let (mut best, mut best_narrow) = (Best::NONE, Best::NONE);
    let latest_run = Cell::new(0);
    let arms = Inward {
        pairing,
        seed,
        latest_run,
    };
    // At the wavefront's memory limit, the best point so far stands.
    let _ = wavefront.explore_traced(&arms, |end| {
        let Some(gap) = seed.gap().checked_sub(end.query_len + end.target_len) else {
            return Verdict::Drop;
        };
        if -end.score as usize > limits.edits {
            return Verdict::Stop;
        }
        let verdict = x_drop(best.offer(end, rules), rules);
        let ends_on_pair = arms.latest_run.get() > 0 || end.score == 0;
        if gap <= rules.gap && ends_on_pair && verdict == Verdict::Keep {
            best_narrow.offer(end, rules);
        }
        verdict
    });
    if best.score - best_narrow.score <= rules.closing_drop {
        best_narrow.end
    } else {
        best.end
    }
}

/// The gap of a seed, read from both its ends.
struct Inward<'a> {
    pairing: &'a Pairing<'a>,
    seed: Fold,
    /// The pairs that led up to the point being judged.
    latest_run: Cell<usize>,
}

impl Pair for Inward<'_> {
    #[inline]
    fn query_len(&self) -> usize {
        self.seed.gap().min(LONGEST_ARM)
    }

    #[inline]
    fn target_len(&self) -> usize {
        self.query_len()
    }

    #[inline]
    fn matches(&self, left: usize, right: usize) -> usize {
        if left + right > self.seed.gap() {
            return 0;
        }
        let fold = Fold::new(self.seed.left_end + left, self.seed.right_start - right);
        let run = self
            .pairing
            .run_inward(fold)
            .min(LONGEST_ARM - left.max(right));
        self.latest_run.set(run);
        run
    }
}
