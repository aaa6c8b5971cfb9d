//! Makes one base and one quality of each column of an alignment.

use std::sync::LazyLock;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use fearless_simd_macros::simd;

use crate::path::{Column, Path};
use crate::reads::{MARGIN, Read};
use crate::symbols::{GAP, QUALITY_ZERO, union};

const LANES: usize = MARGIN;
const HIGHEST_QUALITY: u8 = QUALITY_ZERO + 90;

/// Stands for the missing base in the head and the tail. Unlike [`GAP`], it is no base at all.
const NOTHING: u8 = b' ';

/// What the lower quality of a mismatch adds to the higher. OBITools meant to subtract it.
static MISMATCH_BONUS: LazyLock<[u8; 128]> = LazyLock::new(|| {
    std::array::from_fn(|quality| match quality as f64 - f64::from(QUALITY_ZERO) {
        ..=0.0 => 0,
        phred => -(10.0 * (1.0 - 10f64.powf(-phred / 40.0)).log10() + 0.5) as u8,
    })
});

/// A column of the overlap whose symbols differ. They sort as their keys in a title do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mismatch {
    /// The forward symbol in upper case and its quality, then the reverse ones.
    pub(crate) bases: u32,
    /// The column, from 0.
    pub(crate) column: u32,
}

/// The consensus of the latest pair. Its buffers are longer than its columns.
#[derive(Debug, Default, Clone)]
pub(crate) struct Consensus {
    pub(crate) symbols: Vec<u8>,
    pub(crate) qualities: Vec<u8>,
    pub(crate) len: usize,
    pub(crate) matches: usize,
    pub(crate) mismatches: Vec<Mismatch>,
    /// The qualities of the latest column in which they differ.
    latest_unequal: [u8; 2],
}

/// The symbols and qualities of one read in some columns.
type Bases<S> = [u8x64<S>; 2];

impl Consensus {
    #[inline]
    pub(crate) fn build(&mut self, level: Level, reads: [Read; 2], path: &Path) {
        self.clear(reads[0].len + reads[1].len);
        dispatch!(level, simd => self.follow(simd, reads, path));
    }

    /// Replaces the consensus with the two reads, and ten dots between them.
    pub(crate) fn join(&mut self, [forward, reverse]: [Read; 2]) {
        const DOTS: usize = 10;
        self.clear(forward.len + DOTS + reverse.len);
        let parts = [
            (forward.symbols(), forward.qualities()),
            (&[b'.'; DOTS], &[QUALITY_ZERO; DOTS]),
            (reverse.symbols(), reverse.qualities()),
        ];
        for (symbols, qualities) in parts {
            self.symbols[self.len..][..symbols.len()].copy_from_slice(symbols);
            self.qualities[self.len..][..symbols.len()].copy_from_slice(qualities);
            self.len += symbols.len();
        }
    }

    #[inline]
    fn clear(&mut self, columns: usize) {
        if self.symbols.len() < columns + LANES {
            self.symbols.resize(columns + LANES, 0);
            self.qualities.resize(columns + LANES, 0);
        }
        (self.len, self.matches) = (0, 0);
        self.mismatches.clear();
        self.latest_unequal = [QUALITY_ZERO; 2];
    }

    #[simd]
    fn follow<S: Simd>(&mut self, simd: S, reads: [Read; 2], path: &Path) {
        let (mut forward, mut reverse) = (0, 0);
        for (index, &(column, len)) in path.runs().iter().enumerate() {
            let is_at_an_end = index == 0 || index + 1 == path.runs().len();
            let missing = [
                u8x64::splat(simd, if is_at_an_end { NOTHING } else { GAP }),
                u8x64::splat(simd, QUALITY_ZERO),
            ];
            for done in (0..len).step_by(LANES) {
                let count = (len - done).min(LANES);
                let bases = match column {
                    Column::Both => [
                        load(simd, &reads[0], forward),
                        load(simd, &reads[1], reverse),
                    ],
                    Column::Forward => [load(simd, &reads[0], forward), missing],
                    Column::Reverse => [missing, load(simd, &reads[1], reverse)],
                };
                self.push(
                    bases,
                    count,
                    column,
                    column == Column::Both || !is_at_an_end,
                );
                forward += if column == Column::Reverse { 0 } else { count };
                reverse += if column == Column::Forward { 0 } else { count };
            }
        }
    }

    /// Appends `count` columns. Vectors settle those that match, or that hold one sound base.
    #[inline(always)]
    fn push<S: Simd>(
        &mut self,
        bases: [Bases<S>; 2],
        count: usize,
        column: Column,
        is_overlap: bool,
    ) {
        let [[symbols, qualities], [other_symbols, other_qualities]] = bases;
        let is_match = symbols.simd_eq(other_symbols);
        (qualities.simd_ge(other_qualities))
            .select(symbols, other_symbols)
            .store_slice(&mut self.symbols[self.len..][..LANES]);
        (qualities + other_qualities - QUALITY_ZERO)
            .min(HIGHEST_QUALITY)
            .store_slice(&mut self.qualities[self.len..][..LANES]);

        let in_use = u64::MAX >> (LANES - count);
        let matching = is_match.to_bitmask() & in_use;
        let unequal_qualities = !qualities.simd_eq(other_qualities).to_bitmask() & in_use;
        let qualities_at_last = |lanes: u64| {
            let lane = lanes.checked_ilog2()? as usize;
            Some([qualities[lane], other_qualities[lane]])
        };
        self.matches += matching.count_ones() as usize;
        let mut unsettled = match (is_overlap, column) {
            (true, Column::Both) => in_use & !matching,
            (true, _) => in_use,
            (false, _) => in_use & !unequal_qualities,
        };
        while unsettled != 0 {
            let lane = unsettled.trailing_zeros() as usize;
            let (symbol, other_symbol) = (symbols[lane], other_symbols[lane]);
            let (quality, other_quality) = (qualities[lane], other_qualities[lane]);
            // A dash in a read equals the gap opposite it, and keeps what the vectors gave.
            if symbol != other_symbol {
                let so_far = unsettled ^ (unsettled - 1);
                let deciding = qualities_at_last(unequal_qualities & so_far);
                self.qualities[self.len + lane] =
                    mismatch_quality(deciding.unwrap_or(self.latest_unequal));
                if quality == other_quality {
                    self.symbols[self.len + lane] = union(symbol, other_symbol);
                }
            }
            if is_overlap {
                let [symbol, other_symbol] = [symbol, other_symbol].map(|s| s.to_ascii_uppercase());
                self.mismatches.push(Mismatch {
                    bases: u32::from_be_bytes([symbol, quality, other_symbol, other_quality]),
                    column: (self.len + lane) as u32,
                });
            }
            unsettled &= unsettled - 1;
        }
        self.latest_unequal = qualities_at_last(unequal_qualities).unwrap_or(self.latest_unequal);
        self.len += count;
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, read: &Read, start: usize) -> Bases<S> {
    [
        u8x64::from_slice(simd, &read.padded_symbols[start..][..LANES]),
        u8x64::from_slice(simd, &read.padded_qualities[start..][..LANES]),
    ]
}

#[inline]
fn mismatch_quality([first, second]: [u8; 2]) -> u8 {
    let bonus = MISMATCH_BONUS[usize::from(first.min(second) & 127)];
    (first.max(second) + bonus).min(HIGHEST_QUALITY)
}
