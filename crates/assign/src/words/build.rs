//! Fills the index, a tile on each thread.

use fearless_simd::Level;
use strandkit_pipeline::{Error, Output, Pipeline};
use strandkit_strings::lcs_distance::Targets;

use super::spelling::{for_each_reading, is_too_ambiguous, word_count};
use super::{Row, TILE_LEN, Table, WordIndex, set_bits};

/// The summary's words are longer by this much, since a tile holds many more than a barcode.
const SUMMARY_EXTRA_LEN: usize = 3;

/// With such words a summary takes 16 MiB for every 512 tiles.
const MAX_SUMMARY_LEN: usize = 9;

const MIN_SUMMARISED_TILES: usize = 3;

/// What is made of the barcodes of one tile.
struct Tile {
    rows: Box<[Row]>,
    /// A bit for each word of the summary, which is set if any of them holds it.
    long_words: Vec<u64>,
    unindexed: Vec<usize>,
}

impl WordIndex {
    pub(crate) fn new(barcodes: &Targets, pipeline: &Pipeline) -> Result<Self, Error> {
        let lengths = (0..barcodes.len()).map(|number| barcodes.sequence(number).len());
        let mean_len = lengths.sum::<usize>() / barcodes.len().max(1);
        // Short words give a tighter bound, so long as a barcode holds at most a third of them all.
        let word_len = (4..7).find(|&len| word_count(len) >= 3 * mean_len);
        Self::with_word_len(barcodes, word_len.unwrap_or(7), pipeline)
    }

    pub(super) fn with_word_len(
        barcodes: &Targets,
        word_len: usize,
        pipeline: &Pipeline,
    ) -> Result<Self, Error> {
        let long_len = MAX_SUMMARY_LEN.min(word_len + SUMMARY_EXTRA_LEN);
        let [table, summary] = [word_len, long_len].map(|word_len| Table {
            word_len,
            tiles: Vec::new(),
        });
        let mut index = Self {
            level: Level::new(),
            barcodes: table,
            summary,
            unindexed: Vec::new(),
        };
        let mut starts = (0..barcodes.len()).step_by(TILE_LEN);
        let is_summarised = starts.len() >= MIN_SUMMARISED_TILES;
        pipeline.run(
            |start: &mut usize| Ok(starts.next().map(|next| *start = next).is_some()),
            || {
                |start: &mut usize, made: &mut Output<Option<Tile>>| {
                    **made = Some(Tile::new(barcodes, *start, word_len, long_len));
                    Ok(())
                }
            },
            |made| {
                if let Some(tile) = made.take() {
                    index.add(tile, is_summarised);
                }
                Ok::<_, Error>(())
            },
        )?;
        Ok(index)
    }

    fn add(&mut self, tile: Tile, is_summarised: bool) {
        let number = self.barcodes.tiles.len();
        self.barcodes.tiles.push(tile.rows);
        self.unindexed.extend(tile.unindexed);
        if is_summarised {
            let Table { word_len, tiles } = &mut self.summary;
            tiles.resize_with(number / TILE_LEN + 1, || empty_rows(*word_len));
            for (rows, held) in tiles[number / TILE_LEN].chunks_mut(64).zip(tile.long_words) {
                set_bits(held).for_each(|word| rows[word].set(number % TILE_LEN));
            }
        }
    }
}

impl Tile {
    fn new(barcodes: &Targets, start: usize, word_len: usize, long_len: usize) -> Self {
        let (mut rows, mut long_words) = (empty_rows(word_len), vec![0; word_count(long_len) / 64]);
        let mut unindexed = Vec::new();
        for (place, number) in (start..barcodes.len()).take(TILE_LEN).enumerate() {
            let barcode = barcodes.sequence(number);
            if is_too_ambiguous(barcode, long_len) {
                unindexed.push(number);
                continue;
            }
            for_each_reading(barcode, word_len, |word| rows[word].set(place));
            for_each_reading(barcode, long_len, |word| {
                long_words[word / 64] |= 1 << (word % 64)
            });
        }
        Self {
            rows,
            long_words,
            unindexed,
        }
    }
}

impl Row {
    #[inline]
    fn set(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }
}

fn empty_rows(word_len: usize) -> Box<[Row]> {
    let mut rows = vec![Row([0; _]); word_count(word_len) + 1];
    rows[word_count(word_len)] = Row([u64::MAX; _]);
    rows.into()
}
