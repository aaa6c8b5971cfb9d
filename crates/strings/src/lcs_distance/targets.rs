//! Sequences prepared to be compared with many queries.

use super::symbol::symbol;

/// The symbols that one word of a mask covers. Its top bit is left free to catch a carry.
pub(super) const WORD_SYMBOLS: usize = 63;

/// Sequences that a [`Comparer`](super::Comparer) can search, numbered from 0.
///
/// They take about 1.5 bytes a base. Threads can share them.
#[derive(Clone, Debug)]
pub struct Targets {
    text: Vec<u8>,
    /// For each word of each sequence, the places that match A, C, G and T.
    masks: Vec<[u64; 4]>,
    /// Where each sequence starts in `text` and in `masks`, and where the last one ends.
    starts: Vec<(usize, usize)>,
}

impl Targets {
    /// No sequences yet.
    pub fn new() -> Self {
        Self {
            text: Vec::new(),
            masks: Vec::new(),
            starts: vec![(0, 0)],
        }
    }

    /// Adds a sequence.
    pub fn push(&mut self, sequence: &[u8]) {
        self.text.extend_from_slice(sequence);
        self.masks
            .extend(sequence.chunks(WORD_SYMBOLS).map(base_masks));
        self.starts.push((self.text.len(), self.masks.len()));
    }

    /// How many sequences there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sequence with this number, as it was given.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[inline]
    pub fn sequence(&self, number: usize) -> &[u8] {
        &self.text[self.starts[number].0..self.starts[number + 1].0]
    }

    #[inline]
    pub(super) fn masks(&self, number: usize) -> &[[u64; 4]] {
        &self.masks[self.starts[number].1..self.starts[number + 1].1]
    }
}

impl Default for Targets {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: AsRef<[u8]>> FromIterator<T> for Targets {
    fn from_iter<I: IntoIterator<Item = T>>(sequences: I) -> Self {
        let mut targets = Self::new();
        for sequence in sequences {
            targets.push(sequence.as_ref());
        }
        targets
    }
}

fn base_masks(word: &[u8]) -> [u64; 4] {
    const LOW_BITS: u64 = 0x0101_0101_0101_0101;
    /// Multiplying by this moves the low bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;

    let mut sets = [0; 64];
    for (set, &byte) in sets.iter_mut().zip(word) {
        *set = symbol(byte) as u8;
    }
    let mut masks = [0; 4];
    for (index, &eight) in sets.as_chunks().0.iter().enumerate() {
        for (base, mask) in masks.iter_mut().enumerate() {
            let bits = u64::from_le_bytes(eight) >> base & LOW_BITS;
            *mask |= bits.wrapping_mul(GATHER) >> 56 << (8 * index);
        }
    }
    masks
}
