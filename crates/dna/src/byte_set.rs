//! Validation: which bytes a text may hold, tested a vector at a time.

use fearless_simd::{Level, dispatch, prelude::*, u8x16, u8x32, u8x64};
use fearless_simd_macros::simd;

use crate::alphabet::complement;

/// A set of ASCII bytes.
///
/// ```
/// use strandkit_dna::ByteSet;
///
/// const BASES: ByteSet = ByteSet::of(b"ACGT");
/// assert_eq!(BASES.first_outside(b"GATTNCA"), Some(4));
/// ```
#[derive(Debug, Clone, Copy)]
pub struct ByteSet {
    /// Indexed by a byte's low nibble; bit *n* is set if the byte with high nibble *n* belongs.
    rows: [u8; 16],
    /// The first and last byte, if the set is one range, which is quicker to test.
    range: Option<(u8, u8)>,
}

const HIGH_NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

impl ByteSet {
    /// ASCII 33 to 126: the characters that spell quality scores.
    pub const GRAPHIC: ByteSet = ByteSet::of(b"").with_range(b'!', b'~');

    /// Every symbol that has a [`complement`].
    pub const NUCLEOTIDES: ByteSet = {
        let (mut set, mut byte) = (ByteSet::of(b""), 0);
        while byte < 128 {
            if complement(byte).is_some() {
                set = set.with_range(byte, byte);
            }
            byte += 1;
        }
        set
    };

    /// The set of these bytes.
    ///
    /// # Panics
    ///
    /// If one is not ASCII.
    pub const fn of(mut bytes: &[u8]) -> Self {
        let mut set = ByteSet {
            rows: [0; 16],
            range: None,
        };
        while let [first, rest @ ..] = bytes {
            set = set.with_range(*first, *first);
            bytes = rest;
        }
        set
    }

    /// This set, and the bytes from `first` to `last` inclusive.
    ///
    /// # Panics
    ///
    /// If `last` is not ASCII.
    pub const fn with_range(mut self, mut first: u8, last: u8) -> Self {
        assert!(last.is_ascii(), "a ByteSet holds only ASCII");
        let is_only_range = u128::from_ne_bytes(self.rows) == 0 && first <= last;
        self.range = if is_only_range {
            Some((first, last))
        } else {
            None
        };
        while first <= last {
            self.rows[(first & 15) as usize] |= 1 << (first >> 4);
            first += 1;
        }
        self
    }

    /// Whether the byte belongs to the set.
    #[inline]
    pub const fn contains(&self, byte: u8) -> bool {
        self.rows[(byte & 15) as usize] & HIGH_NIBBLE_BITS[(byte >> 4) as usize] != 0
    }

    /// The number of bytes at the start of `text` that belong to the set.
    ///
    /// This is for a vector kernel of your own that tests many short runs in one long text:
    /// it is inlined there, with the kernel's `simd`, and needs no end to be known.
    #[inline(always)]
    pub fn run_length<S: Simd>(&self, simd: S, text: &[u8]) -> usize {
        let mut length = 0;
        while let Some(chunk) = text[length..].first_chunk::<64>() {
            let outside = self.outside(simd, u8x64::load_array_ref(simd, chunk));
            if outside != 0 {
                return length + outside.trailing_zeros() as usize;
            }
            length += 64;
        }
        plain_first_outside(self, &text[length..]).map_or(text.len(), |rest| length + rest)
    }

    /// The position of the first byte of `text` that does not belong to the set.
    #[inline]
    pub fn first_outside(&self, text: &[u8]) -> Option<usize> {
        dispatch!(Level::new(), simd => first_outside(simd, self, text))
    }

    /// One bit for each byte of `bytes` that does not belong to the set.
    #[inline(always)]
    pub(crate) fn outside<S: Simd>(&self, simd: S, bytes: u8x64<S>) -> u64 {
        if let Some((first, last)) = self.range {
            return (bytes - first).simd_gt(last - first).to_bitmask();
        }
        let table = |entries| u8x64::block_splat(u8x16::load_array(simd, entries));
        let row = table(self.rows).swizzle_dyn_within_blocks(bytes & 15);
        let bit = table(HIGH_NIBBLE_BITS).swizzle_dyn_within_blocks(bytes >> 4);
        (row & bit).simd_eq(0).to_bitmask()
    }
}

#[simd]
fn first_outside<S: Simd>(simd: S, set: &ByteSet, text: &[u8]) -> Option<usize> {
    let (Some(head), Some(tail)) = (text.first_chunk::<32>(), text.last_chunk::<32>()) else {
        return plain_first_outside(set, text);
    };
    let Some(last) = text.last_chunk::<64>() else {
        let halves = u8x32::load_array_ref(simd, head).combine(u8x32::load_array_ref(simd, tail));
        let outside = set.outside(simd, halves);
        let in_place = (outside & 0xffff_ffff) | (outside >> 32) << (text.len() - 32);
        return first_bit(0, in_place);
    };
    for (index, chunk) in text.as_chunks::<64>().0.iter().enumerate() {
        let outside = set.outside(simd, u8x64::load_array_ref(simd, chunk));
        if outside != 0 {
            return first_bit(index * 64, outside);
        }
    }
    first_bit(
        text.len() - 64,
        set.outside(simd, u8x64::load_array_ref(simd, last)),
    )
}

#[inline(always)]
fn first_bit(offset: usize, bits: u64) -> Option<usize> {
    (bits != 0).then(|| offset + bits.trailing_zeros() as usize)
}

#[inline]
fn plain_first_outside(set: &ByteSet, text: &[u8]) -> Option<usize> {
    text.iter().position(|&byte| !set.contains(byte))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::simd::{levels, seeded};

    #[test]
    fn named_sets_hold_what_they_say() {
        for byte in 0..=255u8 {
            assert_eq!(ByteSet::GRAPHIC.contains(byte), byte.is_ascii_graphic());
            assert_eq!(
                ByteSet::NUCLEOTIDES.contains(byte),
                complement(byte).is_some()
            );
        }
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_level_finds_the_first_stranger(
            before in "[ACGTnry]{0,150}", stranger: u8, after in "[ACGTE]{0,40}",
            set in prop::sample::select(&[ByteSet::NUCLEOTIDES, ByteSet::GRAPHIC][..]),
        ) {
            let text = [before.as_bytes(), &[stranger], after.as_bytes()].concat();
            for level in levels() {
                let found = dispatch!(level, simd => first_outside(simd, &set, &text));
                prop_assert_eq!(found, plain_first_outside(&set, &text));
                let run = dispatch!(level, simd => set.run_length(simd, &text));
                prop_assert_eq!(run, found.unwrap_or(text.len()));
            }
        }
    }
}
