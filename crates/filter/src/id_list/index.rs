//! A hash table of the lines of a text, at 12 bytes a line.
//!
//! The tables of the standard library and `hashbrown` round their size up to a power of two, which
//! costs up to 21 bytes a line.

use std::collections::TryReserveError;
use std::hash::BuildHasher;
use std::hint::black_box;

use foldhash::fast::RandomState;

/// The low bits of a slot, which hold where its line starts. The others hold bits of its hash.
const START: u64 = (1 << 48) - 1;
const EMPTY: u64 = u64::MAX;

/// The lines whose slots are fetched from memory together.
const BATCH: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Index {
    /// A line is in the first free slot from the one that its hash names. A third stay free.
    slots: Vec<u64>,
    hasher: RandomState,
}

impl Index {
    /// Each line of `text` must end with a newline.
    pub(super) fn new(text: &str) -> Result<Self, TryReserveError> {
        let line_ends = || memchr::memchr_iter(b'\n', text.as_bytes());
        let size = line_ends().count() * 3 / 2 + 1;
        let mut slots = Vec::new();
        slots.try_reserve_exact(size)?;
        slots.resize(size, EMPTY);
        let hasher = RandomState::default();
        let mut index = Self { slots, hasher };

        let (mut ends, mut next_start) = (line_ends(), 0);
        let mut batch = Vec::with_capacity(BATCH);
        while next_start < text.len() {
            for end in ends.by_ref().take(BATCH) {
                let line = &text.as_bytes()[next_start..end];
                batch.push((next_start, line, index.hasher.hash_one(line)));
                next_start = end + 1;
            }
            // Nothing waits for these reads, so their cache misses overlap.
            for &(.., hash) in &batch {
                black_box(index.slots[index.first_slot(hash)]);
            }
            for (start, line, hash) in batch.drain(..) {
                if let Err(free) = index.probe(text, line, hash) {
                    index.slots[free] = hash << START.count_ones() | start as u64;
                }
            }
        }
        Ok(index)
    }

    /// Where the line starts in the text that was indexed.
    #[inline]
    pub(super) fn find(&self, text: &str, line: &[u8]) -> Option<usize> {
        self.probe(text, line, self.hasher.hash_one(line)).ok()
    }

    /// Where the line starts, or else the free slot that it belongs in.
    #[inline]
    fn probe(&self, text: &str, line: &[u8], hash: u64) -> Result<usize, usize> {
        let mut at = self.first_slot(hash);
        loop {
            let slot = self.slots[at];
            if slot == EMPTY {
                return Err(at);
            }
            let start = (slot & START) as usize;
            if slot & !START == hash << START.count_ones() && is_at(text, start, line) {
                return Ok(start);
            }
            at = if at + 1 < self.slots.len() { at + 1 } else { 0 };
        }
    }

    /// Scales the high bits of the hash to the size of the table.
    #[inline]
    fn first_slot(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize
    }
}

/// Whether this whole line stands at `start`.
#[inline]
pub(super) fn is_at(text: &str, start: usize, line: &[u8]) -> bool {
    matches!(
        text.as_bytes()[start..].strip_prefix(line),
        Some([b'\n', ..])
    )
}
