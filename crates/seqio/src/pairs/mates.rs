//! The pairs that one thread has in hand.

use std::collections::VecDeque;

use super::names::are_mates;
use crate::reader::Chunk;
use crate::{Batch, Block, Error, Problem};

/// A chunk of each input, and then the blocks whose records are mates, one for one.
#[derive(Debug, Default)]
pub(super) struct Mates {
    pub(super) chunks: [Chunk; 2],
    pub(super) claims: [Claim; 2],
    /// The two lists hold as many records, but their blocks end at different ones.
    pub(super) blocks: [VecDeque<Block>; 2],
    pub(super) used: Vec<Block>,
    /// For each input, the name of its file if that has ended.
    pub(super) ended: [Option<String>; 2],
    /// The first list holds both mates in turn, until it is parsed.
    pub(super) is_interleaved: bool,
    /// The number of pairs before the next batch.
    pub(super) position: u64,
}

/// What a chunk got from its input.
#[derive(Debug, Default)]
pub(super) enum Claim {
    #[default]
    Nothing,
    Text(usize),
    /// The input has ended with the file of this name.
    End(String),
}

impl Mates {
    pub(super) fn load(&mut self) {
        for (chunk, claim) in self.chunks.iter_mut().zip(&self.claims) {
            if let Claim::Text(_) = claim {
                chunk.load_and_guess();
            }
        }
    }

    pub(super) fn parse(&mut self) {
        if self.is_interleaved {
            let [firsts, seconds] = &mut self.blocks;
            let mut is_second_next = false;
            for (both, second) in firsts.iter_mut().zip(seconds) {
                is_second_next = both.deal(second, is_second_next);
            }
        }
        self.blocks.iter_mut().flatten().for_each(Block::parse);
    }

    /// The pairs of the latest [`advance`](Self::advance) that have not been taken.
    pub(super) fn batch(&mut self) -> Option<Batch<'_>> {
        let [first, second] = self.blocks.each_mut().map(VecDeque::front_mut);
        let (first, second) = first.zip(second).filter(|(first, _)| !first.is_empty())?;
        let position = self.position - first.len() as u64;
        Some(Batch::new(first, Some(second), position))
    }

    /// Moves on to the next pairs, at most `most`. Returns `false` if there are none.
    pub(super) fn advance(&mut self, most: usize, check_ids: bool) -> Result<bool, Error> {
        for blocks in &mut self.blocks {
            while let Some(block) = blocks.front_mut()
                && block.open_window(usize::MAX) == 0
            {
                block.take_failure()?;
                self.used.extend(blocks.pop_front());
            }
        }
        let (first, second) = match self.blocks.each_mut().map(VecDeque::front_mut) {
            [Some(first), Some(second)] => (first, second),
            [None, None] => return Ok(false),
            [first, second] => {
                let other_file = self.ended[usize::from(first.is_some())].take();
                let problem = other_file.map_or(Problem::OddRead, Problem::NoMate);
                let unpaired = first.or(second).and_then(Block::next_record);
                return unpaired.map_or(Ok(false), |record| Err(problem.at(record.place())));
            }
        };
        let mut count = first.len().min(second.len()).min(most);
        if check_ids {
            let ids = first.ids().zip(second.ids()).take(count);
            count = ids.take_while(|(a, b)| are_mates(a, b)).count();
        }
        if count == 0
            && let (Some(first), Some(second)) = (first.next_record(), second.next_record())
        {
            return Err(Problem::MateDiffers(Box::new(second.place())).at(first.place()));
        }
        first.shorten_window(count);
        second.shorten_window(count);
        self.position += count as u64;
        Ok(true)
    }
}
