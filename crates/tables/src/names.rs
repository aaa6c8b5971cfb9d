//! Distinct names, numbered in the order in which they came.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

/// Texts end to end in one buffer, so that adding one allocates nothing of its own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    all: String,
    ends: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    texts: Texts,
    numbers: HashTable<usize>,
    hasher: RandomState,
    /// The number after the last one given. Records mostly repeat their keys in one order.
    expected: usize,
}

impl Texts {
    /// Adds a text, and gives its number.
    pub(crate) fn push(&mut self, text: &str) -> usize {
        self.all.push_str(text);
        self.ends.push(self.all.len());
        self.ends.len() - 1
    }

    #[inline]
    pub(crate) fn get(&self, number: usize) -> &str {
        let start = number.checked_sub(1).map_or(0, |it| self.ends[it]);
        &self.all[start..self.ends[number]]
    }
}

impl Names {
    /// The number of `name`, and whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, name: &str) -> (usize, bool) {
        let found = match self.expected < self.len() && self.get(self.expected) == name {
            true => (self.expected, false),
            false => self.look_up_or_add(name),
        };
        self.expected = found.0 + 1;
        found
    }

    fn look_up_or_add(&mut self, name: &str) -> (usize, bool) {
        let (texts, hasher) = (&mut self.texts, &self.hasher);
        match self.numbers.entry(
            hasher.hash_one(name),
            |&number| texts.get(number) == name,
            |&number| hasher.hash_one(texts.get(number)),
        ) {
            Entry::Occupied(entry) => (*entry.get(), false),
            Entry::Vacant(entry) => (*entry.insert(texts.push(name)).get(), true),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.numbers.len()
    }

    #[inline]
    pub(crate) fn get(&self, number: usize) -> &str {
        self.texts.get(number)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|number| self.get(number))
    }

    /// The names, sorted by their bytes.
    pub(crate) fn sorted(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.iter().collect();
        names.sort_unstable();
        names
    }

    /// For each number, the place of its name among the [sorted](Self::sorted) ones.
    pub(crate) fn ranks(&self) -> Vec<usize> {
        let mut numbers: Vec<_> = (0..self.len()).collect();
        numbers.sort_unstable_by_key(|&number| self.get(number));
        let mut ranks = vec![0; self.len()];
        for (rank, number) in numbers.into_iter().enumerate() {
            ranks[number] = rank;
        }
        ranks
    }
}

impl<'a> FromIterator<&'a str> for Names {
    fn from_iter<I: IntoIterator<Item = &'a str>>(all: I) -> Self {
        let mut names = Self::default();
        all.into_iter().for_each(|name| _ = names.insert(name));
        names
    }
}
