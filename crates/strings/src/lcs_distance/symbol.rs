//! Symbols as numbers that vector code can compare.

use strandkit_dna::alphabet::base_set;

/// The set of bases of an IUPAC code, in the low four bits; or any other symbol, in the bits above.
pub(super) type Symbol = u16;

/// The bits of a [`Symbol`] that stand for A, C, G and T.
pub(super) const BASES: Symbol = 0b1111;

const SYMBOLS: [Symbol; 256] = {
    let mut symbols = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        symbols[byte] = match base_set(byte as u8) {
            0 => ((byte as u8).to_ascii_lowercase() as Symbol + 1) << 4,
            set => set as Symbol,
        };
        byte += 1;
    }
    symbols
};

#[inline]
pub(super) fn symbol(byte: u8) -> Symbol {
    SYMBOLS[usize::from(byte)]
}
