//! Bases as bits, so that one vector operation compares hundreds of positions.

use fearless_simd::{Level, dispatch, prelude::*, u8x16, u8x32, u8x64};
use fearless_simd_macros::simd;

use crate::alphabet::{base_set, complement_set};

/// What an ambiguous code, such as R or N, stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ambiguity {
    /// No base, so it pairs with nothing.
    #[default]
    NoBase,
    /// Each of its bases, so two codes pair when some of their bases do.
    EachBase,
}

impl Ambiguity {
    /// The [`base_set`] of a symbol under this rule.
    ///
    /// ```
    /// use strandkit_dna::planes::Ambiguity;
    /// assert_eq!(Ambiguity::NoBase.bases(b'N'), 0);
    /// assert_eq!(Ambiguity::EachBase.bases(b'N'), 0b1111);
    /// ```
    #[inline]
    pub fn bases(self, symbol: u8) -> u8 {
        self.tables().bases[usize::from(symbol)]
    }

    /// Whether two symbols pair. Case is ignored and U pairs as T.
    ///
    /// ```
    /// use strandkit_dna::planes::Ambiguity;
    /// assert!(Ambiguity::NoBase.pair(b'a', b'U'));
    /// assert!(Ambiguity::EachBase.pair(b'R', b'C') && !Ambiguity::NoBase.pair(b'R', b'C'));
    /// ```
    #[inline]
    pub fn pair(self, left: u8, right: u8) -> bool {
        PairRule::new(self).pair(left, right)
    }

    /// Folds `left` back on `right`: bit *i* tells whether `left[31 - i]` pairs with `right[i]`.
    ///
    /// ```
    /// use fearless_simd::{Level, dispatch};
    /// use strandkit_dna::planes::Ambiguity;
    /// let (mut left, right) = ([b'A'; 32], [b'T'; 32]);
    /// left[31] = b'C';
    /// let pairs = dispatch!(Level::new(), simd => Ambiguity::NoBase.fold(simd, &left, &right));
    /// assert_eq!(pairs, !1);
    /// ```
    #[inline(always)]
    pub fn fold<S: Simd>(self, simd: S, left: &[u8; 32], right: &[u8; 32]) -> u32 {
        PairRule::new(self).fold(simd, left, right)
    }

    #[inline]
    fn tables(self) -> &'static Tables {
        PairRule::new(self).0
    }
}

/// Which symbols pair: those that an [`Ambiguity`] allows, and on request G with T and U.
///
/// ```
/// use strandkit_dna::planes::{Ambiguity, PairRule};
/// assert!(!PairRule::new(Ambiguity::NoBase).pair(b'G', b'U'));
/// assert!(PairRule::with_wobble(Ambiguity::NoBase).pair(b'G', b'U'));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PairRule(&'static Tables);

impl PairRule {
    /// A pairs with T and U, and C with G.
    #[inline]
    pub fn new(ambiguity: Ambiguity) -> Self {
        static TABLES: [Tables; 2] = [Tables::new(1, false), Tables::new(4, false)];
        Self(&TABLES[ambiguity as usize])
    }

    /// G also pairs with T and U, as in the stems of RNA.
    #[inline]
    pub fn with_wobble(ambiguity: Ambiguity) -> Self {
        static TABLES: [Tables; 2] = [Tables::new(1, true), Tables::new(4, true)];
        Self(&TABLES[ambiguity as usize])
    }

    /// Whether two symbols pair. Case is ignored.
    #[inline]
    pub fn pair(self, left: u8, right: u8) -> bool {
        self.0.bases[usize::from(left)] & self.0.partners[usize::from(right)] != 0
    }

    /// Like [`Ambiguity::fold`], under this rule.
    #[inline(always)]
    pub fn fold<S: Simd>(self, simd: S, left: &[u8; 32], right: &[u8; 32]) -> u32 {
        let Tables { bases, partners } = self.0;
        let left = look_up(simd, bases, u8x32::load_array_ref(simd, left).reverse());
        let right = look_up(simd, partners, u8x32::load_array_ref(simd, right));
        !((left & right).simd_eq(0).to_bitmask() as u32)
    }
}

/// For each symbol, its bases and those that pair with them.
#[derive(Debug)]
struct Tables {
    bases: [u8; 256],
    partners: [u8; 256],
}

impl Tables {
    const fn new(most_bases: u32, wobble: bool) -> Self {
        let (g, t) = (base_set(b'G'), base_set(b'T'));
        let (mut bases, mut partners) = ([0; 256], [0; 256]);
        let mut symbol = 0;
        while symbol < 256 {
            let set = base_set(symbol as u8);
            if set.count_ones() <= most_bases {
                bases[symbol] = set;
                partners[symbol] = complement_set(set);
                if wobble && set & g != 0 {
                    partners[symbol] |= t;
                }
                if wobble && set & t != 0 {
                    partners[symbol] |= g;
                }
            }
            symbol += 1;
        }
        Self { bases, partners }
    }
}

/// Indexes a table that ignores case and is zero outside the letters, which fill two rows of 16.
#[inline(always)]
fn look_up<S: Simd, V>(simd: S, table: &[u8; 256], symbols: V) -> V
where
    V: SimdInt<S, Element = u8, Block = u8x16<S>, ByteVector = V>,
{
    let (row, column) = (symbols & 0xd0, symbols & 0x0f);
    let first = V::block_splat(u8x16::from_slice(simd, &table[0x40..0x50]));
    let second = V::block_splat(u8x16::from_slice(simd, &table[0x50..0x60]));
    let in_second = row.simd_eq(V::splat(simd, 0x50));
    let rest = in_second.select(second.swizzle_dyn_within_blocks(column), V::splat(simd, 0));
    let in_first = row.simd_eq(V::splat(simd, 0x40));
    in_first.select(first.swizzle_dyn_within_blocks(column), rest)
}

/// A sequence as four rows of bits, which tell where it may hold A, C, G and T.
///
/// Position *i* is bit `i % 64` of word `MARGIN + i / 64`.
///
/// ```
/// use strandkit_dna::planes::{Ambiguity, Planes};
/// use strandkit_dna::simd::Level;
/// let mut planes = Planes::default();
/// planes.fill(Level::new(), b"GAnUt", Ambiguity::NoBase);
/// assert_eq!(planes.rows().map(|row| row[Planes::MARGIN]), [0b10, 0, 0b1, 0b11000]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Planes {
    words: Vec<u64>,
}

impl Planes {
    /// The zero words at each end of a row, which let two vector loads reach past the sequence.
    pub const MARGIN: usize = 17;

    /// Replaces the contents with those of `sequence`, keeping the memory.
    pub fn fill(&mut self, level: Level, sequence: &[u8], ambiguity: Ambiguity) {
        let row_len = sequence.len().div_ceil(64) + 2 * Self::MARGIN;
        self.words.clear();
        self.words.resize(4 * row_len, 0);
        let table = &ambiguity.tables().bases;
        dispatch!(level, simd => set_bits(simd, sequence, table, &mut self.words));
    }

    /// The rows of A, C, G and T, all of one length.
    #[inline]
    pub fn rows(&self) -> [&[u64]; 4] {
        let row_len = self.words.len() / 4;
        std::array::from_fn(|base| &self.words[base * row_len..][..row_len])
    }
}

#[simd]
fn set_bits<S: Simd>(simd: S, sequence: &[u8], table: &[u8; 256], words: &mut [u64]) {
    let row_len = words.len() / 4;
    let (whole, rest) = sequence.as_chunks::<64>();
    let mut last = [0; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (index, symbols) in whole.iter().chain([&last]).enumerate() {
        let sets = look_up(simd, table, u8x64::load_array_ref(simd, symbols));
        for base in 0..4 {
            let absent = (sets & (1u8 << base)).simd_eq(0).to_bitmask();
            words[base * row_len + Planes::MARGIN + index] = !absent;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::simd::{levels, seeded};

    const RULES: [Ambiguity; 2] = [Ambiguity::NoBase, Ambiguity::EachBase];

    fn symbol() -> impl Strategy<Value = u8> + Clone {
        prop_oneof![b'A'..=b'Z', b'a'..=b'z', any::<u8>()]
    }

    fn plain_row(sequence: &[u8], ambiguity: Ambiguity, base: usize) -> Vec<u64> {
        let mut row = vec![0; sequence.len().div_ceil(64) + 2 * Planes::MARGIN];
        for (index, &symbol) in sequence.iter().enumerate() {
            let bit = u64::from(ambiguity.bases(symbol) >> base & 1);
            row[Planes::MARGIN + index / 64] |= bit << (index % 64);
        }
        row
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn planes_match_their_plain_twin(sequence in prop::collection::vec(symbol(), 0..200)) {
            let mut planes = Planes::default();
            for level in levels() {
                for rule in RULES {
                    planes.fill(level, &sequence, rule);
                    for (base, row) in planes.rows().into_iter().enumerate() {
                        prop_assert_eq!(row, plain_row(&sequence, rule, base));
                    }
                }
            }
        }

        #[test]
        fn a_fold_matches_its_plain_twin(
            left in prop::array::uniform32(symbol()),
            right in prop::array::uniform32(symbol()),
        ) {
            for level in levels() {
                let rules = RULES.map(|rule| [PairRule::new(rule), PairRule::with_wobble(rule)]);
                for rule in rules.into_iter().flatten() {
                    let plain = (0..32).map(|i| u32::from(rule.pair(left[31 - i], right[i])) << i);
                    let folded = dispatch!(level, simd => rule.fold(simd, &left, &right));
                    prop_assert_eq!(folded, plain.sum::<u32>());
                }
            }
        }
    }
}
