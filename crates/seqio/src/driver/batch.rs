use crate::{Block, Record};

/// Consecutive records or pairs, never none: what a [`Worker`](super::Worker) gets at a time.
///
/// Mates are in step, and their ids have been checked.
#[derive(Debug)]
pub struct Batch<'a> {
    first: &'a mut Block,
    second: Option<&'a mut Block>,
    position: u64,
}

impl<'a> Batch<'a> {
    pub(crate) fn new(first: &'a mut Block, second: Option<&'a mut Block>, position: u64) -> Self {
        Batch {
            first,
            second,
            position,
        }
    }

    /// The number of records, or pairs, that the input has before this batch.
    #[inline]
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The next record; of pairs, the next first mate.
    #[inline(always)]
    pub fn next_record(&mut self) -> Option<Record<'_>> {
        self.first.next_record()
    }

    /// The next two mates. A batch of single records has none.
    #[inline(always)]
    pub fn next_pair(&mut self) -> Option<[Record<'_>; 2]> {
        let second = self.second.as_mut()?.next_record()?;
        Some([self.first.next_record()?, second])
    }

    /// The records, or the first mates, for work on many reads at once.
    #[inline]
    pub fn records(&mut self) -> &mut Block {
        self.first
    }

    /// The first and the second mates, or `None` in a batch of single records.
    #[inline]
    pub fn mates(&mut self) -> Option<[&mut Block; 2]> {
        Some([self.first, self.second.as_mut()?])
    }

    pub(crate) fn into_next_pair(self) -> Option<[Record<'a>; 2]> {
        Some([self.first.next_record()?, self.second?.next_record()?])
    }
}
