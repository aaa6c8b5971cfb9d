//! Counts the 4-mers that two reads share at each offset.

use fearless_simd::{i16x32, prelude::*, u8x32};
use fearless_simd_macros::simd;

use crate::reads::Read;

/// The length of the words that are compared.
pub(super) const K: usize = 4;

const LANES: usize = 32;

/// So many 4-mers cannot overflow a count of one byte, and leave one of the 256 values unused.
const ROUND: usize = 255;

#[derive(Debug, Default, Clone)]
pub(super) struct Counts {
    bases: Vec<u8>,
    /// The 4-mers of each read, with a vector's width to spare on both sides.
    words: [Vec<u8>; 2],
    counts: Vec<[i16; LANES]>,
}

impl Counts {
    /// The count at each offset, from that at which the last 4-mer of the reverse read meets the
    /// first of the forward read. Both reads must have a 4-mer.
    #[simd]
    pub(super) fn count<S: Simd>(&mut self, simd: S, reads: [Read; 2]) -> &[[i16; LANES]] {
        for (read, words) in reads.iter().zip(&mut self.words) {
            encode(simd, read, &mut self.bases, words);
        }
        let [forward_len, reverse_len] = reads.map(|read| read.len + 1 - K);
        let [forward, reverse] = &mut self.words;
        self.counts.clear();
        self.counts
            .resize((forward_len + reverse_len - 1).div_ceil(LANES), [0; LANES]);
        for round_start in (0..reverse_len).step_by(ROUND) {
            let round_end = reverse_len.min(round_start + ROUND);
            let filler = absent_word(
                simd,
                &reverse[LANES + round_start..],
                round_end - round_start,
            );
            forward[..LANES].fill(filler);
            forward[LANES + forward_len..][..LANES].fill(filler);
            for (block, counts) in self.counts.iter_mut().enumerate() {
                // The block's first lane sets the reverse read's 4-mer `j` against the forward
                // read's `j + shift - reverse_len`.
                let shift = block * LANES + 1;
                let start = (reverse_len + 1)
                    .saturating_sub(shift + LANES)
                    .max(round_start);
                let end = (forward_len + reverse_len - shift).min(round_end);
                if start < end {
                    let forward = &forward[LANES + start + shift - reverse_len..];
                    let hits = slide(simd, forward, &reverse[LANES..][start..end]);
                    let (low, high) = hits.widen();
                    let sum =
                        i16x32::load_array_ref(simd, counts) + low.combine(high).cast_signed();
                    sum.store_array(counts);
                }
            }
        }
        &self.counts
    }
}

/// For each lane, the number of places `j` at which `forward[j + lane] == reverse[j]`.
#[inline(always)]
fn slide<S: Simd>(simd: S, forward: &[u8], reverse: &[u8]) -> u8x32<S> {
    let mut hits = u8x32::splat(simd, 0);
    let forward = &forward[..reverse.len() + LANES - 1];
    for (window, &word) in forward.windows(LANES).zip(reverse) {
        let is_same = u8x32::from_slice(simd, window).simd_eq(word);
        hits -= is_same.to_vector().cast_unsigned();
    }
    hits
}

/// Packs each four bases into a byte. Any symbol but C, G, T and U counts as A.
#[inline(always)]
fn encode<S: Simd>(simd: S, read: &Read, bases: &mut Vec<u8>, words: &mut Vec<u8>) {
    let len = read.len.next_multiple_of(LANES);
    for buffer in [&mut *bases, &mut *words] {
        if buffer.len() < len + 3 * LANES {
            buffer.resize(len + 3 * LANES, 0);
        }
    }
    let symbols = read.padded_symbols[..len].as_chunks::<LANES>().0;
    for (symbols, bases) in symbols.iter().zip(bases.as_chunks_mut().0) {
        let symbols = u8x32::load_array_ref(simd, symbols);
        let c = symbols.simd_eq(b'c').to_vector() & 1;
        let g = symbols.simd_eq(b'g').to_vector() & 2;
        let t_or_u = (symbols | 1).simd_eq(b'u').to_vector() & 3;
        (c | g | t_or_u).cast_unsigned().store_array(bases);
    }
    let words = words[LANES..][..len].as_chunks_mut().0;
    for (bases, words) in bases.windows(LANES + K).step_by(LANES).zip(words) {
        let mut word = u8x32::splat(simd, 0);
        for position in 0..K {
            word = (word << 2) | u8x32::from_slice(simd, &bases[position..][..LANES]);
        }
        word.store_array(words);
    }
}

/// A value that none of the first `len` words has, and that therefore matches nothing.
#[inline(always)]
fn absent_word<S: Simd>(simd: S, words: &[u8], len: usize) -> u8 {
    /// CGCG is rare in most genomes.
    const FIRST_TRY: u8 = 0b01_10_01_10;
    let mut candidate = FIRST_TRY;
    loop {
        let mut found = 0;
        for start in (0..len).step_by(LANES) {
            let equal = u8x32::from_slice(simd, &words[start..][..LANES]).simd_eq(candidate);
            found |= equal.to_bitmask() & ((1 << (len - start).min(LANES)) - 1);
        }
        if found == 0 {
            return candidate;
        }
        candidate = candidate.wrapping_add(1);
    }
}
