//! The two steps of reading pairs that follow the order of the input.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::mates::{Claim, Mates};
use super::pace::Pace;
use super::queue::Queue;
use crate::reader::{Cuts, Files};
use crate::{Block, Error};

/// Claims text from two inputs, or from one that holds both mates in turn.
#[derive(Debug)]
pub(super) struct Claimer {
    /// `None` once an input has ended.
    inputs: Vec<Option<Files>>,
}

impl Claimer {
    pub(super) fn new(inputs: impl IntoIterator<Item = Files>) -> Self {
        Claimer {
            inputs: inputs.into_iter().map(Some).collect(),
        }
    }

    /// Returns `false` when there is nothing left to claim or to tell.
    pub(super) fn claim(&mut self, mates: &mut Mates, pace: &Mutex<Pace>) -> bool {
        let open = || self.inputs.iter().flatten();
        let Some(size) = open().map(|files| files.options.block_size).min() else {
            return false;
        };
        let sizes = match open().count() {
            2 => lock(pace).sizes(size),
            _ => [size; 2],
        };
        mates.claims = [Claim::Nothing, Claim::Nothing];
        for (side, input) in self.inputs.iter_mut().enumerate() {
            let Some(files) = input.as_mut().filter(|_| sizes[side] > 0) else {
                continue;
            };
            let claimed = mates.chunks[side].claim(files, sizes[side]);
            if let Ok(Some(bytes)) = claimed {
                lock(pace).note_claim(side, bytes);
                mates.claims[side] = Claim::Text(bytes);
            } else {
                // A failure waits its turn, since the other input may have an earlier one.
                mates.chunks[side].block.failure = claimed.err();
                mates.claims[side] = Claim::End(files.name.clone());
                *input = None;
            }
        }
        true
    }

    pub(super) fn has_qualities(&mut self) -> Result<[bool; 2], Error> {
        let mut found = [false; 2];
        for (side, found) in found.iter_mut().enumerate() {
            let input = side.min(self.inputs.len().saturating_sub(1));
            if let Some(Some(files)) = self.inputs.get_mut(input) {
                *found = files.has_qualities()?;
            }
        }
        Ok(found)
    }

    pub(super) fn close(&mut self) {
        self.inputs.clear();
    }
}

/// Cuts the claimed text, and hands out as many records of one input as of the other.
#[derive(Debug)]
pub(super) struct Matcher {
    inputs: Vec<(Cuts, Queue)>,
    spares: Vec<Block>,
    pairs: u64,
}

impl Matcher {
    pub(super) fn new(inputs: impl IntoIterator<Item = Cuts>) -> Self {
        Matcher {
            inputs: inputs
                .into_iter()
                .map(|it| (it, Queue::default()))
                .collect(),
            spares: Vec::new(),
            pairs: 0,
        }
    }

    pub(super) fn cut(&mut self, mates: &mut Mates, pace: &Mutex<Pace>) {
        let spares = &mut self.spares;
        spares.append(&mut mates.used);
        for (side, (cuts, queue)) in self.inputs.iter_mut().enumerate() {
            let chunk = &mut mates.chunks[side];
            match &mates.claims[side] {
                Claim::Nothing => continue,
                Claim::Text(bytes) => {
                    chunk.cut(cuts);
                    lock(pace).note_cut(side, *bytes, chunk.block.spans.len());
                }
                Claim::End(name) => queue.ended = Some(name.clone()),
            }
            queue.push(&mut chunk.block, spares);
        }

        mates.position = self.pairs;
        let [firsts, seconds] = &mut mates.blocks;
        let pairs = match &mut self.inputs[..] {
            [(_, first), (_, second)] => {
                let pairs = first.records.min(second.records);
                // After the end of one input, one more record shows that the other is too long.
                let is_spent = |queue: &Queue| queue.ended.is_some() && queue.records == pairs;
                let count = pairs + usize::from(is_spent(first) || is_spent(second));
                first.pop(count, firsts, spares);
                second.pop(count, seconds, spares);
                mates.ended = [first.ended.clone(), second.ended.clone()];
                let mut pace = lock(pace);
                pace.note_waiting(0, first.records);
                pace.note_waiting(1, second.records);
                pairs
            }
            [(_, both), ..] => {
                let pairs = both.records / 2;
                both.pop(
                    2 * pairs + usize::from(both.ended.is_some()),
                    firsts,
                    spares,
                );
                seconds.extend(firsts.iter().map(|_| spares.pop().unwrap_or_default()));
                mates.is_interleaved = true;
                pairs
            }
            [] => 0,
        };
        self.pairs += pairs as u64;
    }
}

fn lock(pace: &Mutex<Pace>) -> MutexGuard<'_, Pace> {
    pace.lock().unwrap_or_else(PoisonError::into_inner)
}
