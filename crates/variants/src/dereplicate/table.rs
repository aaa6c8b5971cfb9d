//! One thread's groups, in a few long buffers whose size is known at all times.

mod row;

use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::iter;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry::{Occupied, Vacant};

use super::common::Comparer;
use super::group::{self, Group, Label, Members, Rank};
use crate::Error;
use crate::packed::{Annotation, Packed, as_text};
use row::{NONE, Row};

/// The most that a hash index takes for an item, which is while it grows.
const INDEX_BYTES: usize = 18;

/// What sorting takes for a group.
const SORTING_BYTES: usize = 32;

/// An entry of one of a group's maps. Its label lies in the table's text.
#[derive(Debug)]
struct Entry {
    label: usize,
    sum: i64,
    row: u32,
    older: u32,
}

/// Groups by key. Keys are compared in full, so a clash of hashes only costs time.
#[derive(Debug, Default)]
pub(super) struct Table {
    text: Vec<u8>,
    rows: Vec<Row>,
    entries: Vec<Entry>,
    row_index: HashTable<u32>,
    /// Has all entries but each group's newest, since most groups never get a second.
    entry_index: HashTable<u32>,
    /// The most that the text, rows and entries have taken. Clearing does not give it back.
    touched: [usize; 3],
    entry_hasher: RandomState,
    comparer: Comparer,
    replaced: Vec<u8>,
}

impl Table {
    pub(super) fn len(&self) -> u32 {
        self.rows.len() as u32
    }

    /// Whether the table takes over `limit` bytes. One group alone may take what it needs.
    #[inline]
    pub(super) fn is_over(&self, limit: usize) -> bool {
        let sizes = self.sizes();
        let touched = iter::zip(sizes, self.touched).map(|(now, before)| now.max(before));
        let is_large = sizes.iter().sum::<usize>() > limit || is_far_over(touched.sum(), limit);
        is_large && self.rows.len() > 1
    }

    /// Removes the groups. The buffers stay unless they would crowd a table of `limit` bytes.
    pub(super) fn clear(&mut self, limit: usize) {
        let sizes = self.sizes();
        self.touched = [0, 1, 2].map(|buffer| sizes[buffer].max(self.touched[buffer]));
        if is_far_over(self.touched.iter().sum(), limit) {
            *self = Table::default();
        }
        self.text.clear();
        self.rows.clear();
        self.entries.clear();
        self.row_index.clear();
        self.entry_index.clear();
    }

    /// Frees what only adding needs.
    pub(super) fn close(&mut self) {
        (self.row_index, self.entry_index) = Default::default();
    }

    /// Adds members to the group of their key, which has this `hash`, and returns its row.
    #[inline]
    pub(super) fn add<'a>(
        &mut self,
        hash: u64,
        members: Members,
        annotations: impl Iterator<Item = Annotation<'a>> + Clone,
    ) -> Result<u32, Error> {
        let (rows, text) = (&mut self.rows, &mut self.text);
        let has_key =
            |row: &Row| row.hash == hash && text[row.key..][..row.key_len] == *members.key;
        let index = match self.row_index.entry(
            hash,
            |&index| has_key(&rows[index as usize]),
            |&index| rows[index as usize].hash,
        ) {
            Occupied(found) => *found.get(),
            Vacant(place) => {
                let index = next_index(rows)?;
                place.insert(index);
                rows.push(Row::new(hash, members, annotations, text));
                return Ok(index);
            }
        };
        let row = &mut rows[index as usize];
        row.count = (row.count.checked_add(members.count)).ok_or_else(|| overflow(members.id))?;
        if members.first < row.first {
            // The first member gives the id, and the spelling of each value.
            self.replaced.clear();
            self.replaced.extend_from_slice(&text[row.annotations()]);
            row.set_first(members, annotations, text);
            let (held, others) = (&mut text[row.annotations()], Packed(&self.replaced));
            row.annotations_len = self.comparer.keep_common(held, others) as u32;
        } else if row.annotations_len > 0 {
            let held = &mut text[row.annotations()];
            row.annotations_len = self.comparer.keep_common(held, annotations) as u32;
        }
        Ok(index)
    }

    /// Adds `weight` to an entry of a map of the group in `row`.
    #[inline]
    pub(super) fn add_entry(&mut self, row: u32, label: Label, weight: i64) -> Result<(), Error> {
        let (entries, text) = (&mut self.entries, &mut self.text);
        let key_of = |&index: &u32| {
            let entry = &entries[index as usize];
            (entry.row, Label::take(&mut &text[entry.label..]))
        };
        let newest = self.rows[row as usize].entries;
        if newest != NONE {
            let is_sought = |index: &u32| key_of(index) == (row, label);
            let found = Some(newest).filter(is_sought).or_else(|| {
                let hash = self.entry_hasher.hash_one((row, label));
                self.entry_index.find(hash, is_sought).copied()
            });
            if let Some(index) = found {
                let Some(sum) = entries[index as usize].sum.checked_add(weight) else {
                    return Err(overflow(self.members(row).id));
                };
                entries[index as usize].sum = sum;
                return Ok(());
            }
            let hash_of = |index: &u32| self.entry_hasher.hash_one(key_of(index));
            (self.entry_index).insert_unique(hash_of(&newest), newest, hash_of);
        }
        self.rows[row as usize].entries = next_index(entries)?;
        entries.push(Entry {
            label: text.len(),
            sum: weight,
            row,
            older: newest,
        });
        label.push(text);
        Ok(())
    }

    /// Adds a written group, or part of one, whose key has this `hash`.
    pub(super) fn absorb(&mut self, hash: u64, mut part: Group) -> Result<(), Error> {
        let row = self.add(hash, part.members, part.annotations)?;
        while let Some((label, sum)) = group::take_entry(&mut part.entries) {
            self.add_entry(row, label, sum)?;
        }
        Ok(())
    }

    pub(super) fn hash(&self, row: u32) -> u64 {
        self.rows[row as usize].hash
    }

    pub(super) fn rank(&self, row: u32) -> Rank {
        let row = &self.rows[row as usize];
        (Reverse(row.count), row.first)
    }

    /// The bytes that the group in `row` takes, not counting its maps.
    pub(super) fn least_size(&self, row: u32) -> usize {
        let row = &self.rows[row as usize];
        size_of::<Row>() + row.key_len + (row.id_len + row.annotations_len) as usize
    }

    pub(super) fn members(&self, row: u32) -> Members<'_> {
        let row = &self.rows[row as usize];
        Members {
            key: &self.text[row.key..][..row.key_len],
            id: &self.text[row.title..][..row.id_len as usize],
            first: row.first,
            count: row.count,
        }
    }

    /// Appends the group in `row` to `out`, for [`Group::take`].
    pub(super) fn write(&self, row: u32, out: &mut Vec<u8>) {
        let (members, row) = (self.members(row), &self.rows[row as usize]);
        let entry = |index: u32| self.entries.get(index as usize);
        let entries = iter::successors(entry(row.entries), |newer| entry(newer.older))
            .map(|entry| (Label::take(&mut &self.text[entry.label..]), entry.sum));
        group::write(members, Packed(&self.text[row.annotations()]), entries, out);
    }

    #[inline]
    fn sizes(&self) -> [usize; 3] {
        [
            self.text.len(),
            self.rows.len() * (size_of::<Row>() + INDEX_BYTES + SORTING_BYTES),
            self.entries.len() * (size_of::<Entry>() + INDEX_BYTES),
        ]
    }
}

/// A table's share of the memory leaves room for this much more.
#[inline]
fn is_far_over(bytes: usize, limit: usize) -> bool {
    bytes > limit.saturating_add(limit / 8)
}

#[inline]
fn next_index<T>(items: &[T]) -> Result<u32, Error> {
    let limit = NONE as usize - 1;
    match items.len() {
        index if index < limit => Ok(index as u32),
        _ => Err(Error::TooManyRecords { limit }),
    }
}

#[cold]
pub(super) fn overflow(id: &[u8]) -> Error {
    Error::CountOverflow {
        id: as_text(id).to_owned(),
    }
}
