//! The reads of a batch, laid out so that vectors can be loaded from any place in them.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x32};
use fearless_simd_macros::simd;

use crate::symbols::{are_acgt, complement, complement_acgt};

/// How far a vector that starts inside a read may reach beyond it.
pub(crate) const MARGIN: usize = 64;

/// Quality 40, for reads that have none.
const DEFAULT_QUALITY: u8 = b'I';

const LANES: usize = 32;

/// Symbols in lower case and their quality characters, of many reads one after the other.
#[derive(Debug, Default, Clone)]
pub(crate) struct Reads {
    symbols: Vec<u8>,
    qualities: Vec<u8>,
    used: usize,
}

/// A read or a part of one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Read<'a> {
    /// The symbols, then at least [`MARGIN`] bytes of no meaning.
    pub(crate) padded_symbols: &'a [u8],
    /// The qualities, likewise.
    pub(crate) padded_qualities: &'a [u8],
    pub(crate) len: usize,
}

impl Reads {
    pub(crate) fn clear(&mut self) {
        self.used = 0;
    }

    /// Adds a read, or its reverse complement if `REVERSE`, and returns its place.
    #[inline]
    pub(crate) fn push<const REVERSE: bool>(
        &mut self,
        level: Level,
        symbols: &[u8],
        qualities: Option<&[u8]>,
    ) -> Range<usize> {
        let place = self.used..self.used + symbols.len();
        self.used = place.end;
        if self.symbols.len() < place.end + MARGIN {
            self.symbols.resize(place.end + MARGIN, 0);
            self.qualities.resize(place.end + MARGIN, 0);
        }
        let new_symbols = &mut self.symbols[place.clone()];
        let new_qualities = &mut self.qualities[place.clone()];
        match qualities {
            Some(qualities) if REVERSE => {
                dispatch!(level, simd => copy_reversed(simd, qualities, new_qualities));
            }
            Some(qualities) => new_qualities.copy_from_slice(qualities),
            None => new_qualities.fill(DEFAULT_QUALITY),
        }
        if !dispatch!(level, simd => copy_acgt::<_, REVERSE>(simd, symbols, new_symbols)) {
            copy_any_symbols::<REVERSE>(symbols, new_symbols);
        }
        place
    }

    #[inline]
    pub(crate) fn get(&self, place: &Range<usize>) -> Read<'_> {
        Read {
            padded_symbols: &self.symbols[place.start..],
            padded_qualities: &self.qualities[place.start..],
            len: place.len(),
        }
    }
}

impl<'a> Read<'a> {
    #[inline]
    pub(crate) fn symbols(&self) -> &'a [u8] {
        &self.padded_symbols[..self.len]
    }

    #[inline]
    pub(crate) fn qualities(&self) -> &'a [u8] {
        &self.padded_qualities[..self.len]
    }

    /// A symbol and its quality.
    #[inline]
    pub(crate) fn at(&self, position: usize) -> (u8, u8) {
        (
            self.padded_symbols[position],
            self.padded_qualities[position],
        )
    }

    #[inline]
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        debug_assert!(range.start <= range.end && range.end <= self.len);
        Read {
            padded_symbols: &self.padded_symbols[range.start..],
            padded_qualities: &self.padded_qualities[range.start..],
            len: range.len(),
        }
    }
}

/// Returns `false`, with `to` spoiled, if the read is short or holds anything but the four bases.
#[simd]
fn copy_acgt<S: Simd, const REVERSE: bool>(simd: S, from: &[u8], to: &mut [u8]) -> bool {
    let Some(last) = from.len().checked_sub(LANES) else {
        return false;
    };
    let mut are_all_acgt = true;
    for chunk in 0..from.len().div_ceil(LANES) {
        let start = (chunk * LANES).min(last);
        let lower = u8x32::from_slice(simd, &from[start..][..LANES]) | 0x20;
        are_all_acgt &= are_acgt(lower).all_true();
        if REVERSE {
            complement_acgt(lower.reverse()).store_slice(&mut to[last - start..][..LANES]);
        } else {
            lower.store_slice(&mut to[start..][..LANES]);
        }
    }
    are_all_acgt
}

fn copy_any_symbols<const REVERSE: bool>(from: &[u8], to: &mut [u8]) {
    static COMPLEMENTS: [u8; 256] = {
        let (mut table, mut symbol) = ([0; 256], 0);
        while symbol < 256 {
            table[symbol] = complement(symbol as u8);
            symbol += 1;
        }
        table
    };
    if REVERSE {
        for (new, &symbol) in to.iter_mut().zip(from.iter().rev()) {
            *new = COMPLEMENTS[usize::from(symbol)];
        }
    } else {
        to.copy_from_slice(from);
        to.make_ascii_lowercase();
    }
}

#[simd]
fn copy_reversed<S: Simd>(simd: S, from: &[u8], to: &mut [u8]) {
    let Some(last) = from.len().checked_sub(LANES) else {
        to.copy_from_slice(from);
        return to.reverse();
    };
    for chunk in 0..from.len().div_ceil(LANES) {
        let start = (chunk * LANES).min(last);
        let reversed = u8x32::from_slice(simd, &from[start..][..LANES]).reverse();
        reversed.store_slice(&mut to[last - start..][..LANES]);
    }
}
