//! Finds the offset between two reads at which their 4-mers agree best.
//!
//! Each 4-mer is one byte, so one comparison tries a 4-mer of the reverse read at 32 offsets. The
//! time is proportional to the product of the lengths.

mod counts;

use std::cmp::Reverse;

use fearless_simd::{Level, dispatch, i16x16, i16x32, prelude::*};
use fearless_simd_macros::simd;

use self::counts::{Counts, K};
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
        possible: 0,
    };

    #[inline]
    fn new(offset: isize, shared: usize, [forward, reverse]: [usize; 2]) -> Self {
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
    counts: Counts,
}

impl DiagonalFinder {
    #[inline]
    pub(crate) fn find(&mut self, level: Level, reads: [Read; 2], search: Search) -> Diagonal {
        let lengths = reads.map(|read| read.len);
        if lengths[0] < K || lengths[1] < K {
            return Diagonal::NONE;
        }
        dispatch!(level, simd => choose(simd, self.counts.count(simd, reads), lengths, search))
    }
}

/// Starts from the offset with the highest count, and looks only at those that might beat it.
#[simd]
fn choose<S: Simd>(simd: S, counts: &[[i16; 32]], lengths: [usize; 2], search: Search) -> Diagonal {
    let lowest_offset = K as isize - lengths[1] as isize;
    let diagonal_at = |index: usize| {
        let shared = counts.as_flattened()[index] as usize;
        Diagonal::new(lowest_offset + index as isize, shared, lengths)
    };
    let vectors = counts.as_flattened().as_chunks::<16>().0;
    let (mut highest, mut places) = (i16x16::splat(simd, 0), i16x16::splat(simd, 0));
    let mut indices = i16x16::from_fn(simd, |lane| lane as i16);
    for vector in vectors {
        let vector = i16x16::load_array_ref(simd, vector);
        places = vector.simd_gt(highest).select(indices, places);
        highest = highest.max(vector);
        indices += 16;
    }
    let most = highest.reduce_max();
    if most == 0 {
        return Diagonal::NONE;
    }
    let lane = highest.simd_eq(most).to_bitmask().trailing_zeros() as usize;
    let mut best = diagonal_at(places[lane] as usize);

    // The share to reach is rounded down to 128ths, and long spans are shortened, to fit 16 bits.
    let share = (128 * best.shared as u32 / best.possible as u32) as i16;
    let offsets = (lengths[0] + lengths[1] + 1 - 2 * K) as i16;
    let mut indices = i16x32::from_fn(simd, |lane| lane as i16);
    for (block, vector) in counts.iter().enumerate() {
        let possible = (indices + 1).min(i16x32::splat(simd, offsets) - indices);
        let needed = match search {
            Search::Absolute => i16x32::splat(simd, most),
            _ => ((possible.max(1).min(255) * share + 127) >> 7).max(1),
        };
        let mut rivals = i16x32::load_array_ref(simd, vector)
            .simd_ge(needed)
            .to_bitmask();
        while rivals != 0 {
            let rival = diagonal_at(32 * block + rivals.trailing_zeros() as usize);
            if rival.beats(&best, search) {
                best = rival;
            }
            rivals &= rivals - 1;
        }
        indices += 32;
    }
    best
}
