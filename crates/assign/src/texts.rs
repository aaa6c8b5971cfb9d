//! Many short texts, packed end to end and numbered from 0.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// The caller keeps their number within 32 bits.
#[derive(Default)]
pub(crate) struct Texts {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Texts {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn push(&mut self, text: &[u8]) -> u32 {
        self.bytes.extend_from_slice(text);
        self.ends.push(self.bytes.len());
        self.ends.len() as u32 - 1
    }

    pub(crate) fn get(&self, number: u32) -> &[u8] {
        let number = number as usize;
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[number]]
    }

    /// For a text that was a `str` when it was pushed.
    pub(crate) fn get_str(&self, number: u32) -> &str {
        std::str::from_utf8(self.get(number)).expect("the text was pushed as UTF-8")
    }
}

/// Texts of which each is kept once.
#[derive(Default)]
pub(crate) struct DistinctTexts {
    pub(crate) texts: Texts,
    /// The low half of each text's hash beside its number, so that growing the table reads no text.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl DistinctTexts {
    /// The number of `text`, which is added if it is new.
    pub(crate) fn intern(&mut self, text: &[u8]) -> u32 {
        let hash = self.hasher.hash_one(text) as u32;
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_text = |&(held, number): &(u32, u32)| held == hash && self.texts.get(number) == text;
        let entry = self.table.entry(widened(hash), is_text, |it| widened(it.0));
        entry
            .or_insert_with(|| (hash, self.texts.push(text)))
            .get()
            .1
    }
}
