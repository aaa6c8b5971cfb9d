//! Keeps a record's hits in little memory, and gives them back in order.
//!
//! An arm has no greatest length, so the first row of a table can come from the last piece of a
//! record, and no row can be written until all are known. Hits therefore wait in sorted runs, as
//! the differences between neighbours: about six bytes each. The runs are merged at the end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::marker::PhantomData;

use crate::Hit;

/// The most hits that wait unpacked.
const RUN_LEN: usize = 1 << 15;

/// A hit's figures, the most significant for sorting first.
type Key = [usize; 5];

pub(crate) trait Order {
    fn key(hit: Hit) -> Key;
    fn hit(key: Key) -> Hit;
}

/// The order of the table's rows.
#[derive(Default)]
pub(crate) struct ByStart;

impl Order for ByStart {
    #[inline]
    fn key(hit: Hit) -> Key {
        [
            hit.start,
            hit.end,
            hit.left_end,
            hit.right_start,
            hit.mismatches,
        ]
    }

    #[inline]
    fn hit([start, end, left_end, right_start, mismatches]: Key) -> Hit {
        Hit::new(start..left_end, right_start..end, mismatches)
    }
}

/// By falling end of the left arm, and so that a hit comes after all that hold it.
#[derive(Default)]
pub(crate) struct HoldersFirst;

impl Order for HoldersFirst {
    fn key(hit: Hit) -> Key {
        [
            !hit.left_end,
            hit.right_start,
            hit.start,
            !hit.end,
            hit.mismatches,
        ]
    }

    fn hit([left_end, right_start, start, end, mismatches]: Key) -> Hit {
        Hit::new(start..!left_end, right_start..!end, mismatches)
    }
}

#[derive(Default)]
pub(crate) struct Store<O> {
    unpacked: Vec<Key>,
    runs: Vec<Box<[u8]>>,
    places: Vec<u64>,
    /// Where a run is packed, before it is copied to memory of its exact size.
    packing: Vec<u8>,
    order: PhantomData<O>,
}

impl<O: Order> Store<O> {
    #[inline]
    pub(crate) fn push(&mut self, hit: Hit) {
        self.unpacked.push(O::key(hit));
        if self.unpacked.len() == RUN_LEN {
            self.pack();
        }
    }

    /// Sorts and packs the latest hits.
    fn pack(&mut self) {
        if self.unpacked.is_empty() {
            return;
        }
        sort_places(&self.unpacked, &mut self.places);
        self.packing.clear();
        let mut previous = Key::default();
        for &word in &self.places {
            let key = self.unpacked[word as usize % RUN_LEN];
            for (figure, before) in key.into_iter().zip(previous) {
                write_difference(figure.wrapping_sub(before) as isize, &mut self.packing);
            }
            previous = key;
        }
        self.unpacked.clear();
        self.runs.push(self.packing.as_slice().into());
    }

    /// Takes over the hits of another store.
    pub(crate) fn append(&mut self, other: &mut Self) {
        other.pack();
        self.runs.append(&mut other.runs);
    }

    /// Takes out all the hits, in order.
    pub(crate) fn drain(&mut self) -> impl Iterator<Item = Hit> + Send + use<'_, O> {
        if !self.runs.is_empty() {
            self.pack();
        }
        self.unpacked.sort_unstable();
        let cursors = self.runs.drain(..).filter_map(Cursor::new).map(Reverse);
        let mut heap: BinaryHeap<_> = cursors.collect();
        let merged = std::iter::from_fn(move || {
            let mut first = heap.peek_mut()?;
            let key = first.0.key;
            if first.0.advance().is_none() {
                PeekMut::pop(first);
            }
            Some(key)
        });
        // One of the two is empty.
        self.unpacked.drain(..).chain(merged).map(O::hit)
    }
}

/// Puts in `order` the keys' places, in the low bits of each word. Sorting words is much faster
/// than moving whole keys, and the first figure decides nearly always.
fn sort_places(keys: &[Key], order: &mut Vec<u64>) {
    let least = keys.iter().map(|key| key[0]).min().unwrap_or(0);
    let word =
        |(place, key): (usize, &Key)| (key[0] - least) as u64 * RUN_LEN as u64 + place as u64;
    order.clear();
    order.extend(keys.iter().enumerate().map(word));
    order.sort_unstable();
    for tied in order.chunk_by_mut(|a, b| a ^ b < RUN_LEN as u64) {
        tied.sort_unstable_by_key(|&word| &keys[word as usize % RUN_LEN]);
    }
}

/// A place in a run, ordered by the hit that is there.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cursor {
    key: Key,
    read: usize,
    run: Box<[u8]>,
}

impl Cursor {
    fn new(run: Box<[u8]>) -> Option<Self> {
        let (key, read) = Default::default();
        let mut cursor = Self { key, read, run };
        cursor.advance().map(|()| cursor)
    }

    #[inline]
    fn advance(&mut self) -> Option<()> {
        for figure in &mut self.key {
            *figure = figure.wrapping_add_signed(read_difference(&self.run, &mut self.read)?);
        }
        Some(())
    }
}

/// Writes seven bits a byte, with the sign as the lowest of all.
#[inline]
fn write_difference(difference: isize, bytes: &mut Vec<u8>) {
    let mut bits = (difference << 1 ^ difference >> (isize::BITS - 1)) as usize;
    while bits >= 0x80 {
        bytes.push(bits as u8 | 0x80);
        bits >>= 7;
    }
    bytes.push(bits as u8);
}

#[inline]
fn read_difference(bytes: &[u8], read: &mut usize) -> Option<isize> {
    let (mut bits, mut shift) = (0, 0);
    loop {
        let byte = *bytes.get(*read)?;
        *read += 1;
        bits |= usize::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some((bits >> 1) as isize ^ -((bits & 1) as isize));
        }
        shift += 7;
    }
}
