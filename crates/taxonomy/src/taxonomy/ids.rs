//! From taxids to nodes and back.

use std::collections::HashMap;

use super::memory;
use crate::Flaw;
use crate::taxid::number;

/// Numbers below this index a plain table, which so takes 32 MiB at most.
const DENSE_LIMIT: u64 = 1 << 23;

/// Keys from here on stand for taxids that are not numbers.
const FIRST_WORD: u64 = 1 << 63;

/// A taxid without its code: its number, or else a place in the list of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(pub(crate) u64);

#[derive(Default)]
pub(crate) struct Ids {
    /// The current taxid of each node.
    keys: Vec<Key>,
    /// For each small number, its node plus one, or zero.
    dense: Vec<u32>,
    sparse: HashMap<Key, u32>,
    words: Vec<Box<str>>,
    word_keys: HashMap<Box<str>, Key>,
}

impl Ids {
    #[inline]
    pub(crate) fn key(&self, id: &str) -> Option<Key> {
        number(id)
            .map(Key)
            .or_else(|| self.word_keys.get(id).copied())
    }

    /// The key of `id`, made if need be.
    pub(crate) fn intern(&mut self, id: &str) -> Result<Key, Flaw> {
        if let Some(key) = self.key(id) {
            return Ok(key);
        }
        let key = Key(FIRST_WORD + self.words.len() as u64);
        memory::push(&mut self.words, memory::copy(id)?)?;
        self.word_keys.try_reserve(1)?;
        self.word_keys.insert(memory::copy(id)?, key);
        Ok(key)
    }

    #[inline]
    pub(crate) fn key_of(&self, node: usize) -> Key {
        self.keys[node]
    }

    #[inline]
    pub(crate) fn node(&self, key: Key) -> Option<usize> {
        let node = match key.0 {
            small @ ..DENSE_LIMIT => self.dense.get(small as usize)?.checked_sub(1)?,
            _ => *self.sparse.get(&key)?,
        };
        Some(node as usize)
    }

    /// Makes a node for a new taxid. The caller keeps their number below `u32::MAX`.
    #[inline]
    pub(crate) fn push(&mut self, key: Key) -> Result<(), Flaw> {
        self.alias(key, self.keys.len())?;
        memory::push(&mut self.keys, key)
    }

    /// Lets `key` lead to `node`.
    #[inline]
    pub(crate) fn alias(&mut self, key: Key, node: usize) -> Result<(), Flaw> {
        if key.0 >= DENSE_LIMIT {
            self.sparse.try_reserve(1)?;
            self.sparse.insert(key, node as u32);
            return Ok(());
        }
        let slot = key.0 as usize;
        if slot >= self.dense.len() {
            let len = (slot + 1).next_multiple_of(1 << 12);
            self.dense.try_reserve(len - self.dense.len())?;
            self.dense.resize(len, 0);
        }
        self.dense[slot] = node as u32 + 1;
        Ok(())
    }

    pub(crate) fn push_text(&self, key: Key, out: &mut String) {
        match key.0.checked_sub(FIRST_WORD) {
            Some(word) => out.push_str(&self.words[word as usize]),
            None => out.push_str(itoa::Buffer::new().format(key.0)),
        }
    }

    pub(crate) fn text(&self, key: Key) -> String {
        let mut text = String::new();
        self.push_text(key, &mut text);
        text
    }
}
