//! The union of ranges that arrive in any order.

use std::ops::Range;

/// A stretch of covered bases in one sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run {
    pub(super) sequence: usize,
    pub(super) start: u64,
    pub(super) end: u64,
}

impl Run {
    /// Grows to hold `next`, if that starts inside this run or at its end.
    fn absorb(&mut self, next: &Self) -> bool {
        let joins = self.sequence == next.sequence && (self.start..=self.end).contains(&next.start);
        if joins {
            self.end = self.end.max(next.end);
        }
        joins
    }
}

/// Ranges in order are merged as they come. Others wait until the list has doubled, so that its
/// size follows the union and not the input.
#[derive(Clone, Debug, Default)]
pub(super) struct Runs {
    runs: Vec<Run>,
    merged_len: usize,
}

impl Runs {
    pub(super) fn add(&mut self, sequence: usize, Range { start, end }: Range<u64>) {
        let run = Run {
            sequence,
            start,
            end,
        };
        if !self.runs.last_mut().is_some_and(|last| last.absorb(&run)) {
            self.runs.push(run);
            if self.runs.len() > 2 * self.merged_len {
                self.merge();
            }
        }
    }

    /// Leaves the runs sorted and apart.
    pub(super) fn merge(&mut self) {
        self.runs.sort_unstable();
        self.runs.dedup_by(|next, run| run.absorb(next));
        self.merged_len = self.runs.len();
    }

    pub(super) fn as_slice(&self) -> &[Run] {
        &self.runs
    }
}
