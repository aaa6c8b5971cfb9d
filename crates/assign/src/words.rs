//! A lower bound on the distance, from the words of a query that a barcode lacks.
//!
//! An alignment that matches a word of the query from end to end, with no gap inside, finds that word
//! in the barcode. So each word that the barcode lacks holds a column that does not match, and words
//! that do not overlap hold different ones. The bound is the number of lacking words that a pass from
//! left to right can pick without overlap.
//!
//! The index has a bit for each word and barcode, so one vector advances that pass for a *tile* of 512
//! barcodes. The barcodes of a tile are related, and a *summary* of longer words, with a bit for each
//! tile, gives in the same way a bound for all of them. Most tiles are therefore never read.

mod build;
mod scan;
mod spelling;

use std::ops::Range;

use fearless_simd::{Level, dispatch};

pub(crate) use scan::MAX_BOUND;

/// The bits of a row.
const TILE_LEN: usize = 512;

/// A bit for each member of a tile. It fills one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([u64; TILE_LEN / 64]);

/// Which words each member holds. The members are barcodes, or else whole tiles of them.
struct Table {
    word_len: usize,
    /// A row for each word, then a full row that stands for every word with an ambiguous letter.
    tiles: Vec<Box<[Row]>>,
}

pub(crate) struct WordIndex {
    level: Level,
    barcodes: Table,
    /// It has no tiles if the barcodes are so few that it would save nothing.
    summary: Table,
    /// The barcodes that are too ambiguous to be indexed, in order. Their bound is 0.
    unindexed: Vec<usize>,
}

/// A query, as the index takes it.
#[derive(Default)]
pub(crate) struct Words {
    rows: Vec<u32>,
    /// A bound for all the barcodes of each tile.
    tile_bounds: Vec<usize>,
}

impl WordIndex {
    /// Replaces `words` with those of `query`.
    pub(crate) fn prepare(&self, query: &[u8], words: &mut Words) {
        let (rows, tiles) = (&mut words.rows, self.barcodes.tiles.len());
        words.tile_bounds.resize(tiles, 0);
        if !self.summary.tiles.is_empty() {
            spelling::list_rows(query, self.summary.word_len, rows);
            for (number, bounds) in words.tile_bounds.chunks_mut(TILE_LEN).enumerate() {
                let (wanted, found) = (0..bounds.len(), |tile, bound| bounds[tile] = bound);
                self.scan(&self.summary, number, rows, wanted, MAX_BOUND, found);
            }
        }
        spelling::list_rows(query, self.barcodes.word_len, rows);
    }

    /// Calls `found` with each barcode of `range` whose bound is at most `limit`, and with that bound.
    pub(crate) fn for_each_bound(
        &self,
        words: &Words,
        range: Range<usize>,
        limit: usize,
        mut found: impl FnMut(usize, usize),
    ) {
        if range.is_empty() {
            return;
        }
        let [start, end] =
            [range.start, range.end].map(|end| self.unindexed.partition_point(|&it| it < end));
        let unindexed = &self.unindexed[start..end];
        unindexed.iter().for_each(|&barcode| found(barcode, 0));

        for tile in range.start / TILE_LEN..range.end.div_ceil(TILE_LEN) {
            let (first, tile_bound) = (tile * TILE_LEN, words.tile_bounds[tile]);
            if tile_bound > limit {
                continue;
            }
            let wanted = range.start.saturating_sub(first)..(range.end - first).min(TILE_LEN);
            self.scan(
                &self.barcodes,
                tile,
                &words.rows,
                wanted,
                limit,
                |place, bound| {
                    if unindexed.binary_search(&(first + place)).is_err() {
                        found(first + place, bound.max(tile_bound));
                    }
                },
            );
        }
    }

    #[inline]
    fn scan(
        &self,
        table: &Table,
        tile: usize,
        rows: &[u32],
        wanted: Range<usize>,
        limit: usize,
        found: impl FnMut(usize, usize),
    ) {
        let counts = dispatch!(self.level, simd => {
            scan::count_lacking(simd, table.word_len, &table.tiles[tile], rows, wanted, limit)
        });
        if let Some(counts) = counts {
            counts.for_each(found);
        }
    }
}

/// The places of the bits that are set, from the lowest.
#[inline]
fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use fastrand::Rng;
    use strandkit_pipeline::Pipeline;
    use strandkit_strings::lcs_distance::Targets;

    use super::*;

    const QUERY: &[u8] = b"ttagccctaaacnctcaacagttaaatcaac-aaaactgctcgcc";

    /// The pass from left to right, for the words that any of `barcodes` holds.
    fn plain_bound(barcodes: &[&Vec<u8>], len: usize) -> usize {
        let windows = barcodes.iter().flat_map(|barcode| barcode.windows(len));
        let windows: HashSet<_> = windows.collect();
        let matches =
            |pair| matches!(pair, (_, &b'n') | (&b'a' | &b'g', &b'r')) || pair.0 == pair.1;
        let (mut start, mut bound) = (0, 0);
        while let Some(word) = QUERY.get(start..start + len) {
            let is_lacking = word.iter().all(|base| b"acgt".contains(base))
                && !windows.contains(word)
                && !windows.iter().any(|it| word.iter().zip(*it).all(matches));
            bound += usize::from(is_lacking);
            start += if is_lacking { len } else { 1 };
        }
        bound
    }

    /// Each tile descends from a further relative of the query.
    fn barcodes() -> Vec<Vec<u8>> {
        let mut rng = Rng::with_seed(15);
        let mut mutated = |sequence: &[u8], changes, letters: &[u8]| {
            let mut copy = sequence.to_vec();
            for _ in 0..changes {
                copy[rng.usize(..sequence.len())] = letters[rng.usize(..letters.len())];
            }
            copy
        };
        let ancestors = [0, 25, 60].map(|changes| mutated(QUERY, changes, b"acgt"));
        let barcode = |number: usize| match number {
            66 | 1030 => b"ggnnnnnnnngg".to_vec(),
            _ => mutated(&ancestors[number / TILE_LEN], number % 4, b"acgtacgtrn-"),
        };
        (0..1100).map(barcode).collect()
    }

    #[test]
    fn every_level_and_word_length_gives_the_bound_of_the_plain_pass() {
        let barcodes = barcodes();
        let targets = Targets::from_iter(&barcodes);
        for word_len in 4..=7 {
            let mut index =
                WordIndex::with_word_len(&targets, word_len, &Pipeline::new(1)).unwrap();
            assert_eq!(index.unindexed, [66, 1030]);
            let is_indexed = |barcode: &&Vec<u8>| !barcode.starts_with(b"ggnn");
            let mut plain = Vec::new();
            for tile in barcodes.chunks(TILE_LEN) {
                let indexed = Vec::from_iter(tile.iter().filter(is_indexed));
                let tile_bound = plain_bound(&indexed, index.summary.word_len);
                assert_eq!(tile_bound == 0, plain.is_empty());
                plain.extend(tile.iter().map(|barcode| match is_indexed(&barcode) {
                    true => plain_bound(&[barcode], word_len).max(tile_bound),
                    false => 0,
                }));
            }
            for level in strandkit_dna::simd::levels() {
                index.level = level;
                let mut words = Words::default();
                index.prepare(QUERY, &mut words);
                for (range, limit) in [(0..1100, 999), (0..1100, 0), (63..1025, 4), (70..75, 2)] {
                    let within = range.clone().filter(|&barcode| plain[barcode] <= limit);
                    let expected = Vec::from_iter(within.map(|it| (it, plain[it])));
                    let mut found = Vec::new();
                    index.for_each_bound(&words, range, limit, |at, bound| found.push((at, bound)));
                    found.sort();
                    assert_eq!(found, expected, "words of {word_len}, within {limit}");
                }
            }
        }
    }
}
