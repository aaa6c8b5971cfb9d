//! The IUPAC nucleotide codes, one symbol at a time.

/// Each code, at the index that is its [`base_set`].
const CODES: &[u8; 16] = b"-ACMGRSVTWYHKDBN";

const BASE_SETS: [u8; 256] = {
    let mut sets = [0; 256];
    let mut set = 1;
    while set < CODES.len() {
        sets[CODES[set] as usize] = set as u8;
        sets[CODES[set].to_ascii_lowercase() as usize] = set as u8;
        set += 1;
    }
    sets[b'U' as usize] = sets[b'T' as usize];
    sets[b'u' as usize] = sets[b'T' as usize];
    sets
};

/// The bases that a code stands for, as bits: A 1, C 2, G 4, T and U 8. Any other symbol gives 0.
///
/// ```
/// use strandkit_dna::alphabet::base_set;
/// assert_eq!(base_set(b'r'), base_set(b'A') | base_set(b'G'));
/// assert_eq!(base_set(b'*'), 0);
/// ```
#[inline]
pub const fn base_set(symbol: u8) -> u8 {
    BASE_SETS[symbol as usize]
}

/// The bases that pair with those of a [`base_set`].
///
/// ```
/// use strandkit_dna::alphabet::{base_set, complement_set};
/// assert_eq!(complement_set(base_set(b'R')), base_set(b'Y'));
/// ```
#[inline]
pub const fn complement_set(set: u8) -> u8 {
    set.reverse_bits() >> 4
}

/// The complement of a symbol in the same case, or `None` if it is not a nucleotide code.
///
/// U gives A; X, inosine (I) and `?` give N. The gaps `-` and `.` stay, and `[` and `]` swap.
///
/// ```
/// use strandkit_dna::alphabet::complement;
/// assert_eq!(complement(b'g'), Some(b'c'));
/// assert_eq!(complement(b'E'), None);
/// ```
#[inline]
pub const fn complement(symbol: u8) -> Option<u8> {
    let case = symbol & 0x20;
    match symbol {
        b'-' | b'.' => Some(symbol),
        b'[' => Some(b']'),
        b']' => Some(b'['),
        b'X' | b'x' | b'I' | b'i' | b'?' => Some(b'N' | case),
        _ => match base_set(symbol) {
            0 => None,
            set => Some(CODES[complement_set(set) as usize] | case),
        },
    }
}
