//! A sequence as one bit a symbol, so that one AND tests a symbol against a class.
//!
//! A, C, G and T have the bits of [`base_set`].

use fearless_simd::{prelude::*, u8x16, u8x64};
use strandkit_dna::alphabet::base_set;

/// The code of every symbol that is not a base.
pub(super) const OTHER: u8 = 16;
/// The union of all the codes.
pub(super) const ANY: u8 = 31;
/// The symbols in one vector.
pub(super) const LANES: usize = 64;

/// The code of one symbol.
pub(super) fn of(symbol: u8) -> u8 {
    match symbol | 0x20 {
        b'a' | b'c' | b'g' | b't' => base_set(symbol),
        _ => OTHER,
    }
}

/// Writes the codes of `symbols` to the start of `codes`, which must hold at least one vector.
#[inline(always)]
pub(super) fn encode<S: Simd>(simd: S, symbols: &[u8], codes: &mut [u8]) {
    let Some(last) = symbols.len().checked_sub(LANES) else {
        codes[..symbols.len()].copy_from_slice(symbols);
        encode_vector(simd, &codes[..LANES]).store_slice(&mut codes[..LANES]);
        return;
    };
    for (symbols, codes) in symbols
        .chunks_exact(LANES)
        .zip(codes.chunks_exact_mut(LANES))
    {
        encode_vector(simd, symbols).store_slice(codes);
    }
    encode_vector(simd, &symbols[last..]).store_slice(&mut codes[last..][..LANES]);
}

#[inline(always)]
fn encode_vector<S: Simd>(simd: S, symbols: &[u8]) -> u8x64<S> {
    // The four bases differ in their low four bits, which pick the only letter that can match.
    const LETTERS: [u8; 16] = *b"\0a\0ct\0\0g\0\0\0\0\0\0\0\0";
    const CODES: [u8; 16] = [0, 1, 0, 2, 8, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0];
    let lower = u8x64::from_slice(simd, symbols) | 0x20;
    let letters = u8x64::block_splat(u8x16::load_array(simd, LETTERS));
    let codes = u8x64::block_splat(u8x16::load_array(simd, CODES));
    let is_base = letters.swizzle_dyn_within_blocks(lower & 15).simd_eq(lower);
    is_base.select(
        codes.swizzle_dyn_within_blocks(lower & 15),
        u8x64::splat(simd, OTHER),
    )
}

/// The vector of codes that begins at `start`.
#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, codes: &[u8], start: usize) -> u8x64<S> {
    u8x64::from_slice(simd, &codes[start..start + LANES])
}
