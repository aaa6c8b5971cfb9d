//! The 4-mers of two reads, and how many of them agree at each offset.

use fearless_simd::{i16x32, prelude::*, u8x32};

use crate::reads::Read;

/// The length of the words that are compared.
pub(super) const K: usize = 4;

/// The offsets that are counted at once.
pub(super) const LANES: usize = 32;

/// So many words cannot overflow a count of one byte, and leave some of the 256 values unused.
const ROUND: usize = 252;

/// Offsets are numbered from the one at which the last reverse word meets the first forward word.
#[derive(Debug, Default, Clone)]
pub(super) struct Words {
    bases: Vec<u8>,
    /// The words of each read, with a vector's width to spare on both sides.
    forward: Vec<u8>,
    reverse: Vec<u8>,
    forward_len: usize,
    reverse_len: usize,
    /// For each round, a value that none of its reverse words has. It surrounds the forward words.
    fillers: Vec<u8>,
}

impl Words {
    /// Both reads must have a word.
    #[inline(always)]
    pub(super) fn set<S: Simd>(&mut self, simd: S, [forward, reverse]: &[Read; 2]) {
        (self.forward_len, self.reverse_len) = (forward.len + 1 - K, reverse.len + 1 - K);
        encode(simd, reverse, &mut self.bases, &mut self.reverse);
        encode(simd, forward, &mut self.bases, &mut self.forward);
        self.fillers.clear();
        for start in (0..self.reverse_len).step_by(ROUND) {
            let len = ROUND.min(self.reverse_len - start);
            let filler = absent_word(simd, &self.reverse[LANES + start..], len);
            self.fillers.push(filler);
        }
        self.surround(0);
    }

    /// The number of offsets at which any two words meet.
    #[inline(always)]
    pub(super) fn offsets(&self) -> usize {
        self.forward_len + self.reverse_len - 1
    }

    /// The words that agree at one offset.
    #[inline(always)]
    pub(super) fn count_at<S: Simd>(&self, simd: S, index: usize) -> usize {
        let forward_start = (index + 1).saturating_sub(self.reverse_len);
        let reverse_start = self.reverse_len.saturating_sub(index + 1);
        let len = (self.forward_len - forward_start).min(self.reverse_len - reverse_start);
        let mut count = 0;
        for done in (0..len).step_by(LANES) {
            let forward = load(simd, &self.forward, LANES + forward_start + done);
            let reverse = load(simd, &self.reverse, LANES + reverse_start + done);
            count += (forward.simd_eq(reverse).to_bitmask() & first_lanes(len - done)).count_ones();
        }
        count as usize
    }

    /// The words that agree at each offset of a block, among every `STRIDE`th reverse word.
    #[inline(always)]
    pub(super) fn count_block<S: Simd, const STRIDE: usize>(
        &mut self,
        simd: S,
        block: usize,
    ) -> i16x32<S> {
        // The first lane sets reverse word `j` against forward word `j + shift - reverse_len`.
        let shift = block * LANES + 1;
        let mut start = (self.reverse_len + 1).saturating_sub(shift + LANES);
        start = start.next_multiple_of(STRIDE);
        let end = (self.forward_len + self.reverse_len - shift).min(self.reverse_len);
        let mut counts = i16x32::splat(simd, 0);
        while start < end {
            let round = start / ROUND;
            let round_end = end.min((round + 1) * ROUND);
            if self.fillers.len() > 1 {
                self.surround(round);
            }
            let forward = &self.forward[LANES + start + shift - self.reverse_len..];
            let reverse = &self.reverse[LANES + start..LANES + round_end];
            let (low, high) = slide::<S, STRIDE>(simd, forward, reverse).widen();
            counts += low.combine(high).cast_signed();
            start = round_end;
        }
        counts
    }

    #[inline(always)]
    fn surround(&mut self, round: usize) {
        let filler = self.fillers[round];
        self.forward[..LANES].fill(filler);
        self.forward[LANES + self.forward_len..][..LANES].fill(filler);
    }
}

/// For each lane, the number of multiples `j` of `STRIDE` with `forward[j + lane] == reverse[j]`.
#[inline(always)]
fn slide<S: Simd, const STRIDE: usize>(simd: S, forward: &[u8], reverse: &[u8]) -> u8x32<S> {
    let mut hits = u8x32::splat(simd, 0);
    let forward = &forward[..reverse.len() + LANES - 1];
    let mut place = 0;
    while place < reverse.len() {
        let window = u8x32::from_slice(simd, &forward[place..place + LANES]);
        hits -= window.simd_eq(reverse[place]).to_vector().cast_unsigned();
        place += STRIDE;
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
            word = (word << 2) | load(simd, bases, position);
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
            let equal = load(simd, words, start).simd_eq(candidate);
            found |= equal.to_bitmask() & first_lanes(len - start);
        }
        if found == 0 {
            return candidate;
        }
        candidate = candidate.wrapping_add(1);
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, bytes: &[u8], start: usize) -> u8x32<S> {
    u8x32::from_slice(simd, &bytes[start..start + LANES])
}

#[inline(always)]
fn first_lanes(count: usize) -> u64 {
    (1 << count.min(LANES)) - 1
}
