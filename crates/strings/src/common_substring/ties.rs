//! Collects the longest matches for the variants that go through `a` item by item.

use std::hash::Hash;

use foldhash::HashSet;

#[derive(Default)]
pub(super) struct Ties {
    length: usize,
    ends: Vec<usize>,
}

impl Ties {
    /// Notes the longest match that ends just before `end`.
    pub(super) fn offer(&mut self, end: usize, length: usize) {
        if length > self.length {
            self.length = length;
            self.ends.clear();
        }
        if length == self.length && length > 0 {
            self.ends.push(end);
        }
    }

    pub(super) fn distinct<T: Eq + Hash>(self, a: &[T]) -> Vec<&[T]> {
        let mut seen = HashSet::default();
        let matches = self.ends.iter().map(|&end| &a[end - self.length..end]);
        matches.filter(|&found| seen.insert(found)).collect()
    }
}
