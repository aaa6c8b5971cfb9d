//! Matches the blocks of two inputs, which end at different reads.

use std::collections::VecDeque;
use std::mem;

use crate::Block;

/// The records of one input that are cut and wait for their mates.
#[derive(Debug, Default)]
pub(super) struct Queue {
    blocks: VecDeque<Block>,
    pub(super) records: usize,
    /// The name of the input's last file, once no more records will come.
    pub(super) ended: Option<String>,
}

impl Queue {
    /// Takes a block, and leaves a spare one in its place.
    pub(super) fn push(&mut self, block: &mut Block, spares: &mut Vec<Block>) {
        if block.failure.is_some() {
            self.ended = Some(block.origin.name.clone());
        } else if block.spans.is_empty() {
            return;
        }
        self.records += block.spans.len();
        let spare = spares.pop().unwrap_or_default();
        self.blocks.push_back(mem::replace(block, spare));
    }

    /// Moves up to `count` records to `out`, with any failure that comes right after them.
    pub(super) fn pop(&mut self, count: usize, out: &mut VecDeque<Block>, spares: &mut Vec<Block>) {
        let mut wanted = count.min(self.records);
        self.records -= wanted;
        while let Some(mut block) = self.blocks.pop_front() {
            if block.spans.len() <= wanted {
                wanted -= block.spans.len();
                out.push_back(block);
                continue;
            }
            if wanted > 0 {
                let mut rest = spares.pop().unwrap_or_default();
                block.split_off(wanted, &mut rest);
                out.push_back(mem::replace(&mut block, rest));
            }
            return self.blocks.push_front(block);
        }
    }
}
