//! Turns 32 reads into one row of vectors, with a read in each lane.

use fearless_simd::{prelude::*, u8x16, u8x32};
use fearless_simd_macros::simd;

use super::LANES;
use super::bounds::{Bounds, ByQuality};
use crate::reads::Read;
use crate::symbols::are_acgt;

/// The side of the squares in which bytes are transposed.
const TILE: usize = 16;

/// The symbol and quality of a place outside a lane's read.
const BLANK: u8 = 0;

/// One place in each of the reads.
#[derive(Debug, Default, Clone, Copy)]
#[repr(align(32))]
pub(super) struct Position {
    /// Anything but the four bases is replaced by a mark that the other side does not use.
    symbols: [u8; LANES],
    matches: [u8; LANES],
    /// The bound for unequal symbols, which for an ambiguous one is that of a match.
    unequal: [u8; LANES],
    qualities: [u8; LANES],
}

impl Position {
    /// The most that any column with this place can score.
    #[inline(always)]
    pub(super) fn most<S: Simd>(&self, simd: S) -> u8x32<S> {
        load(simd, &self.matches)
    }

    /// The most that a column of these two places can score.
    #[inline(always)]
    pub(super) fn most_with<S: Simd>(&self, simd: S, other: &Self) -> u8x32<S> {
        let is_match = load(simd, &self.symbols).simd_eq(load(simd, &other.symbols));
        is_match.select(
            load(simd, &self.matches).min(load(simd, &other.matches)),
            load(simd, &self.unequal).max(load(simd, &other.unequal)),
        )
    }

    /// The least that a column of these two places can score.
    #[inline(always)]
    pub(super) fn least_with<S: Simd>(&self, simd: S, other: &Self, bounds: &Bounds) -> u8x32<S> {
        let is_match = load(simd, &self.symbols).simd_eq(load(simd, &other.symbols));
        let qualities = [load(simd, &self.qualities), load(simd, &other.qualities)];
        let worse = qualities[0].min(qualities[1]);
        let distance = (qualities[0].max(qualities[1]) - worse).min(15);
        let loss = u8x32::block_splat(u8x16::load_array_ref(simd, &bounds.closeness))
            .swizzle_dyn_within_blocks(distance);
        let least = is_match.select(
            look_up(&bounds.least_matches, worse).saturating_sub(loss),
            look_up(&bounds.least_columns, worse),
        );
        let neutral = u8x32::splat(simd, 2 * bounds.gap);
        worse.simd_eq(BLANK).select(neutral, least)
    }
}

/// The leading reads, or the trailing ones.
#[derive(Debug, Default, Clone)]
pub(super) struct Side {
    len: usize,
    /// The symbols of each lane in turn, padded to whole tiles.
    symbols: Vec<u8>,
    qualities: Vec<u8>,
    positions: Vec<Position>,
}

impl Side {
    /// Makes every lane `len` blanks long.
    pub(super) fn clear(&mut self, len: usize) {
        self.len = len;
        for bytes in [&mut self.symbols, &mut self.qualities] {
            bytes.clear();
            bytes.resize(LANES * len.next_multiple_of(TILE), BLANK);
        }
        if self.positions.len() < len {
            self.positions.resize(len, Position::default());
        }
    }

    #[inline]
    pub(super) fn set(&mut self, lane: usize, start: usize, read: Read) {
        let start = lane * self.len.next_multiple_of(TILE) + start;
        self.symbols[start..][..read.len].copy_from_slice(read.symbols());
        self.qualities[start..][..read.len].copy_from_slice(read.qualities());
    }

    /// The lanes side by side. `mark` replaces the symbols that match nothing for certain.
    #[simd]
    pub(super) fn positions<S: Simd>(&mut self, simd: S, bounds: &Bounds, mark: u8) -> &[Position] {
        let neutral = u8x32::splat(simd, 2 * bounds.gap);
        for (tile, positions) in self.positions[..self.len].chunks_mut(TILE).enumerate() {
            let symbols = transpose(simd, &self.symbols, tile);
            let qualities = transpose(simd, &self.qualities, tile);
            for ((position, symbols), qualities) in
                positions.iter_mut().zip(&symbols).zip(&qualities)
            {
                let (symbols, qualities) = (load(simd, symbols), load(simd, qualities));
                let (is_base, is_blank) = (are_acgt(symbols), symbols.simd_eq(BLANK));
                let matches = is_blank.select(neutral, look_up(&bounds.matches, qualities));
                let mismatches = look_up(&bounds.mismatches, qualities);
                *position = Position {
                    symbols: is_base.select(symbols, u8x32::splat(simd, mark)).to_array(),
                    matches: matches.to_array(),
                    unequal: is_base.select(mismatches, matches).to_array(),
                    qualities: qualities.to_array(),
                };
            }
        }
        &self.positions[..self.len]
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, bytes: &[u8; LANES]) -> u8x32<S> {
    u8x32::load_array_ref(simd, bytes)
}

#[inline(always)]
fn look_up<S: Simd>(table: &ByQuality, qualities: u8x32<S>) -> u8x32<S> {
    let simd = qualities.token();
    load(simd, &table[0]).swizzle_dyn_precise(qualities - 32)
        | load(simd, &table[1]).swizzle_dyn_precise(qualities - 64)
        | load(simd, &table[2]).swizzle_dyn_precise(qualities - 96)
}

/// The bytes of every lane at each position of one tile.
#[simd]
fn transpose<S: Simd>(simd: S, lanes: &[u8], tile: usize) -> [[u8; LANES]; TILE] {
    let stride = lanes.len() / LANES;
    let mut positions = [[0; LANES]; TILE];
    for first_lane in [0, TILE] {
        let mut square = [u8x16::splat(simd, 0); TILE];
        for (lane, bytes) in (first_lane..).zip(&mut square) {
            *bytes = u8x16::from_slice(simd, &lanes[lane * stride + tile * TILE..][..TILE]);
        }
        // Four perfect shuffles transpose a square of sixteen.
        for _ in 0..4 {
            let before = square;
            for index in 0..TILE / 2 {
                (square[2 * index], square[2 * index + 1]) =
                    before[index].interleave(before[index + TILE / 2]);
            }
        }
        for (position, bytes) in positions.iter_mut().zip(square) {
            bytes.store_slice(&mut position[first_lane..][..TILE]);
        }
    }
    positions
}
