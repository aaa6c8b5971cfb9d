//! What the symbols of a read stand for. All of them are in lower case here.

use fearless_simd::{prelude::*, u8x16};
use strandkit_dna::alphabet;

/// Stands for the missing base of a column in the overlap.
pub(crate) const GAP: u8 = b'-';

/// The character of quality 0, which is also the offset of every other quality.
pub(crate) const QUALITY_ZERO: u8 = b'!';

/// The bases that a symbol stands for, as bits. OBITools reads `.` as N, and `-` as A or C.
#[inline]
pub(crate) fn base_set(symbol: u8) -> u8 {
    static SETS: [u8; 256] = {
        let (mut sets, mut symbol) = ([0; 256], 0);
        while symbol < 256 {
            sets[symbol] = alphabet::base_set(match symbol as u8 {
                b'.' => b'n',
                GAP => b'm',
                other => other,
            });
            symbol += 1;
        }
        sets
    };
    SETS[usize::from(symbol)]
}

/// The IUPAC code for the bases of both symbols, or `.` if they have none.
pub(crate) fn union(first: u8, second: u8) -> u8 {
    b".acmgrsvtwyhkdbn"[usize::from(base_set(first) | base_set(second))]
}

/// The complement in lower case. A symbol that has none becomes `n`, as in OBITools.
pub(crate) const fn complement(symbol: u8) -> u8 {
    match alphabet::complement(symbol) {
        Some(partner) => partner.to_ascii_lowercase(),
        None => b'n',
    }
}

#[inline]
pub(crate) fn is_acgt(symbol: u8) -> bool {
    ACGT_BY_LOW_BITS[usize::from(symbol & 15)] == symbol
}

/// [`is_acgt`] for each lane.
#[inline(always)]
pub(crate) fn are_acgt<S: Simd, V: ByteLanes<S>>(symbols: V) -> V::Mask {
    by_low_bits(&ACGT_BY_LOW_BITS, symbols).simd_eq(symbols)
}

/// The complement of each lane that holds `a`, `c`, `g` or `t`.
#[inline(always)]
pub(crate) fn complement_acgt<S: Simd, V: ByteLanes<S>>(symbols: V) -> V {
    by_low_bits(b"?t?ga??c????????", symbols)
}

/// The four bases differ in their low four bits. No other entry has the low bits of its index.
const ACGT_BY_LOW_BITS: [u8; 16] = *b"?a?ct??g??????? ";

/// A vector of bytes, of any width.
pub(crate) trait ByteLanes<S: Simd>:
    SimdInt<S, Element = u8, Block = u8x16<S>, ByteVector = Self>
{
}

impl<S: Simd, V: SimdInt<S, Element = u8, Block = u8x16<S>, ByteVector = V>> ByteLanes<S> for V {}

#[inline(always)]
fn by_low_bits<S: Simd, V: ByteLanes<S>>(table: &[u8; 16], symbols: V) -> V {
    V::block_splat(u8x16::load_array_ref(symbols.token(), table))
        .swizzle_dyn_within_blocks(symbols & 15)
}
