//! Planes copied at each of eight bit offsets, so that a vector at any bit is one plain load.

use std::ops::RangeInclusive;

use fearless_simd::{prelude::*, u8x64, u64x8};
use strandkit_dna::planes::Planes;

// The bits of a word must run on from each of its bytes to the next.
const _: () = assert!(cfg!(target_endian = "little"));

#[derive(Default)]
pub(super) struct Shifted {
    bytes: Vec<u8>,
}

pub(super) struct Bases<'a> {
    /// For each base, its eight copies end to end.
    rows: [&'a [u8]; 4],
    copy_len: usize,
    first_byte: usize,
}

impl Shifted {
    /// Prepares for loads that begin at these bits of the planes.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(
        &mut self,
        simd: S,
        planes: &Planes,
        bits: RangeInclusive<usize>,
    ) -> Bases<'_> {
        let first_word = bits.start() / 64;
        let vectors = (bits.end() / 64 - first_word) / 8 + 2;
        let (copy_len, row_len) = (64 * vectors, 8 * 64 * vectors);
        if self.bytes.len() < 4 * row_len + 64 {
            self.bytes.resize(4 * row_len + 64, 0);
        }
        // A store that straddles two cache lines costs double.
        let padding = self.bytes.as_ptr().addr().wrapping_neg() % 64;
        let (slots, _) = self.bytes[padding..].as_chunks_mut::<64>();
        for (base, row) in planes.rows().into_iter().enumerate() {
            for vector in 0..vectors {
                let words = &row[first_word + 8 * vector..][..9];
                let low = u64x8::from_slice(simd, &words[..8]);
                let high = u64x8::from_slice(simd, &words[1..]);
                for shift in 0..8 {
                    let shifted: u8x64<S> =
                        ((low >> shift) | ((high + high) << (63 - shift))).bitcast();
                    slots[(8 * base + shift as usize) * vectors + vector] = shifted.to_array();
                }
            }
        }
        let row = |base: usize| &self.bytes[padding + base * row_len..][..row_len];
        Bases {
            rows: [row(0), row(1), row(2), row(3)],
            copy_len,
            first_byte: 8 * first_word,
        }
    }
}

impl Bases<'_> {
    /// The 512 bits from `bit` on, for each base.
    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S, bit: usize) -> [u64x8<S>; 4] {
        let start = bit % 8 * self.copy_len + bit / 8 - self.first_byte;
        let mut bases = [u64x8::splat(simd, 0); 4];
        for (base, row) in bases.iter_mut().zip(self.rows) {
            *base = u8x64::from_slice(simd, &row[start..start + 64]).bitcast();
        }
        bases
    }
}
