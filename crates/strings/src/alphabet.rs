//! Numbers the distinct items of a slice, so that generic algorithms can index arrays by item.

use std::hash::Hash;

use castaway::cast;
use foldhash::HashMap;

/// The rank of every item that the slice does not hold.
pub(crate) const ABSENT: usize = 0;

/// Ranks from 1, in order of first appearance. Bytes skip the hash table.
pub(crate) struct Alphabet<'a, T> {
    bytes: [u16; 256],
    others: HashMap<&'a T, usize>,
    distinct: usize,
}

impl<'a, T: Eq + Hash> Alphabet<'a, T> {
    pub(crate) fn of(items: &'a [T]) -> Self {
        let mut alphabet = Self {
            bytes: [0; 256],
            others: HashMap::default(),
            distinct: 0,
        };
        for item in items {
            if alphabet.rank(item) == ABSENT {
                alphabet.distinct += 1;
                match cast!(item, &u8) {
                    Ok(&byte) => alphabet.bytes[usize::from(byte)] = alphabet.distinct as u16,
                    Err(item) => _ = alphabet.others.insert(item, alphabet.distinct),
                }
            }
        }
        alphabet
    }

    /// The number of ranks, [`ABSENT`] among them.
    pub(crate) fn size(&self) -> usize {
        self.distinct + 1
    }

    #[inline]
    pub(crate) fn rank(&self, item: &T) -> usize {
        match cast!(item, &u8) {
            Ok(&byte) => usize::from(self.bytes[usize::from(byte)]),
            Err(item) => self.others.get(item).copied().unwrap_or(ABSENT),
        }
    }

    pub(crate) fn ranks(&self, items: &[T]) -> Vec<usize> {
        items.iter().map(|item| self.rank(item)).collect()
    }
}
