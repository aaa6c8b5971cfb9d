//! Finds the offset between two reads at which their 4-mers agree best.
//!
//! Each 4-mer is one byte, so one comparison tries a 4-mer of the reverse read at 32 offsets. A
//! first pass tries only every fourth. Its best offset, counted in full, sets a mark that the
//! first pass shows most others to be too far below. Only the rest are counted in full.

mod words;

use std::cmp::Reverse;

use fearless_simd::{Level, dispatch, i16x32, mask16x32, prelude::*};
use fearless_simd_macros::simd;

use self::words::{K, LANES, Words};
use crate::reads::Read;
use crate::{Direction, Search};

/// An offset between the reads, with the evidence for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Diagonal {
    /// How many bases after the forward read the reverse read starts.
    pub(crate) offset: isize,
    /// The 4-mers that agree at this offset.
    pub(crate) shared: usize,
    /// The 4-mers from there to the end of the leading read.
    pub(crate) possible: usize,
}

impl Diagonal {
    const NONE: Diagonal = Diagonal {
        offset: 0,
        shared: 0,
        possible: 1,
    };

    /// The offset with this number among those of [`Words`].
    #[inline]
    fn new(index: usize, shared: usize, [forward, reverse]: [usize; 2]) -> Self {
        let offset = (index + K) as isize - reverse as isize;
        let span = match offset {
            1.. => forward - offset.unsigned_abs(),
            0 => forward.min(reverse),
            _ => reverse - offset.unsigned_abs(),
        };
        Diagonal {
            offset,
            shared,
            possible: span - (K - 1),
        }
    }

    #[inline]
    pub(crate) fn direction(&self) -> Direction {
        if self.offset > 0 {
            Direction::Left
        } else {
            Direction::Right
        }
    }

    /// Whether so many 4-mers agree that an overlap of this length has no mismatch.
    #[inline]
    pub(crate) fn fills(&self, overlap: usize) -> bool {
        self.shared + K > overlap
    }

    #[inline]
    fn beats(&self, other: &Self, search: Search) -> bool {
        let rank = |one: &Self, rival: &Self| {
            let weight = match search {
                Search::Absolute => 1,
                _ => rival.possible,
            };
            (one.shared * weight, Reverse(one.offset.abs()), one.offset)
        };
        rank(self, other) > rank(other, self)
    }
}

/// The buffers of the search.
#[derive(Debug, Default, Clone)]
pub(crate) struct DiagonalFinder {
    words: Words,
    /// For each offset, how many of every fourth word agree.
    samples: Vec<[i16; LANES]>,
}

impl DiagonalFinder {
    #[inline]
    pub(crate) fn find(&mut self, level: Level, reads: &[Read; 2], search: Search) -> Diagonal {
        if reads[0].len < K || reads[1].len < K {
            return Diagonal::NONE;
        }
        dispatch!(level, simd => self.search(simd, reads, search))
    }

    #[simd]
    fn search<S: Simd>(&mut self, simd: S, reads: &[Read; 2], search: Search) -> Diagonal {
        let lengths = [reads[0].len, reads[1].len];
        self.words.set(simd, reads);
        let guess = self.sample(simd);
        let mut best = match self.words.count_at(simd, guess) {
            0 => Diagonal::NONE,
            shared => Diagonal::new(guess, shared, lengths),
        };
        // The guess is no rival of itself.
        self.samples.as_flattened_mut()[guess] = -64;

        // The share to reach is rounded down to 128ths, and long spans are shortened, to fit 16 bits.
        let share = match search {
            Search::Absolute => 0,
            _ => (128 * best.shared as u32 / best.possible as u32) as i16,
        };
        let offsets = i16x32::splat(simd, self.words.offsets() as i16);
        let mut indices = i16x32::from_fn(simd, |lane| lane as i16);
        for (block, samples) in self.samples.iter().enumerate() {
            let span = (indices + 1).min(offsets - indices).max(1).min(255);
            indices += LANES as i16;
            if !may_reach(share, span, i16x32::load_array_ref(simd, samples)) {
                continue;
            }
            let counts = self.words.count_block::<S, 1>(simd, block);
            let needed = match search {
                Search::Absolute => i16x32::splat(simd, best.shared as i16),
                _ => (span * share + 127) >> 7,
            };
            let mut rivals = lanes_where(counts.simd_ge(needed.max(1)));
            while rivals != 0 {
                let lane = rivals.trailing_zeros() as usize;
                let rival = Diagonal::new(LANES * block + lane, counts[lane] as usize, lengths);
                if rival.beats(&best, search) {
                    best = rival;
                }
                rivals &= rivals - 1;
            }
        }
        best
    }

    /// Counts every fourth word, and returns an offset with the highest count.
    #[inline(always)]
    fn sample<S: Simd>(&mut self, simd: S) -> usize {
        let blocks = self.words.offsets().div_ceil(LANES);
        self.samples.resize(blocks, [0; LANES]);
        let (mut highest, mut best_blocks) = (i16x32::splat(simd, 0), i16x32::splat(simd, 0));
        for (block, samples) in self.samples.iter_mut().enumerate() {
            let counts = self.words.count_block::<S, K>(simd, block);
            counts.store_array(samples);
            let here = i16x32::splat(simd, block as i16);
            best_blocks = counts.simd_gt(highest).select(here, best_blocks);
            highest = highest.max(counts);
        }
        let lane = lanes_where(highest.simd_eq(highest.reduce_max())).trailing_zeros() as usize;
        LANES * best_blocks[lane] as usize + lane
    }
}

/// Whether, in any lane, `share` 128ths of `span` words may agree.
///
/// Sampled words share no base, so each that fails holds a mismatch of its own. Any two such
/// mismatches in a row spoil five more words, less six for the ends. At least `(span - 3) / 4`
/// words are sampled, so at most `3 * span / 8 + 5 * samples / 2 + 8` agree.
#[inline(always)]
fn may_reach<S: Simd>(share: i16, span: i16x32<S>, samples: i16x32<S>) -> bool {
    let in_128ths = samples.min(64) * 320 + 1024;
    in_128ths.simd_ge(span * (share - 48)).any_true()
}

/// Goes by way of bytes, as the direct way takes an instruction that older AMD CPUs emulate.
#[inline(always)]
fn lanes_where<S: Simd>(mask: mask16x32<S>) -> u64 {
    let (low, high) = mask.to_vector().split();
    low.saturating_narrow(high).simd_lt(0).to_bitmask()
}
