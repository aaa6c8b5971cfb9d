use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use fearless_simd_macros::simd;

use crate::ByteSet;

/// How far [`join`] got.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Joined {
    /// Where reading stopped: at the end of the range, or at a byte that is not a symbol.
    pub read_to: usize,
    /// The end of the joined symbols.
    pub written_to: usize,
    /// The newlines passed.
    pub newlines: usize,
    /// Whether the last byte read was a symbol.
    pub after_symbol: bool,
    /// Whether the last byte read was a newline.
    pub after_newline: bool,
}

/// Moves the `symbols` of `text[lines]` down to `destination`, without the newlines, spaces and
/// tabs between them, and stops at any other byte. Bytes from there on are unchanged.
///
/// ```
/// use strandkit_dna::{ByteSet, lines};
///
/// let mut text = *b">a\nAC GT\nAC\n>b";
/// let joined = lines::join(&mut text, 3..14, 3, &ByteSet::NUCLEOTIDES);
/// assert_eq!(&text[3..joined.written_to], b"ACGTAC");
/// assert_eq!((&text[joined.read_to..], joined.newlines), (&b">b"[..], 2));
/// ```
///
/// # Panics
///
/// If `destination` is past the start of `lines`, or `lines` is not within `text`.
#[inline]
pub fn join(text: &mut [u8], lines: Range<usize>, destination: usize, symbols: &ByteSet) -> Joined {
    assert!(
        destination <= lines.start,
        "joined lines can only move down"
    );
    let start = Joined {
        read_to: lines.start,
        written_to: destination,
        newlines: 0,
        after_symbol: false,
        after_newline: false,
    };
    dispatch!(Level::new(), simd => vector_join(simd, text, start, lines.end, symbols))
}

const BLANKS: ByteSet = ByteSet::of(b"\n \t");

/// One vector, and the bytes that may move into it.
const WINDOW: usize = 128;

#[simd]
fn vector_join<S: Simd>(
    simd: S,
    text: &mut [u8],
    mut at: Joined,
    end: usize,
    symbols: &ByteSet,
) -> Joined {
    while let Some(window) = text[at.read_to..].first_chunk::<WINDOW>() {
        let bytes = u8x64::from_slice(simd, &window[..64]);
        let dropped = symbols.outside(simd, bytes);
        let newlines = bytes.simd_eq(b'\n').to_bitmask();
        let foreign = if dropped == newlines {
            0
        } else {
            dropped & BLANKS.outside(simd, bytes)
        };
        let before_foreign = !foreign & foreign.wrapping_sub(1);
        let packed = close_gaps(simd, window, dropped & before_foreign);
        if foreign == 0 && end - at.read_to >= 64 {
            packed.store_slice(&mut text[at.written_to..][..64]);
            at.advance(64, !dropped, newlines);
            continue;
        }
        let width = (foreign.trailing_zeros() as usize).min(end - at.read_to);
        if width > 0 {
            let read = (1 << width) - 1;
            let from = at.written_to;
            at.advance(width, !dropped & read, newlines & read);
            text[from..at.written_to].copy_from_slice(&packed.as_slice()[..at.written_to - from]);
        }
        return at;
    }
    plain_join(text, at, end, symbols)
}

/// The first 64 bytes less those in `gaps`. A line has few gaps, and a blend for each is far
/// cheaper than `compress` on a CPU that lacks AVX-512.
#[inline(always)]
fn close_gaps<S: Simd>(simd: S, window: &[u8; WINDOW], mut gaps: u64) -> u8x64<S> {
    let lanes = u8x64::from_fn(simd, |lane| lane as u8);
    let (mut packed, mut closed) = (u8x64::from_slice(simd, &window[..64]), 0);
    while gaps != 0 {
        let run_start = gaps.trailing_zeros() as usize;
        let is_moved = lanes.simd_ge((run_start - closed) as u8);
        closed += (gaps >> run_start).trailing_ones() as usize;
        packed = is_moved.select(u8x64::from_slice(simd, &window[closed..][..64]), packed);
        gaps &= gaps.wrapping_add(1 << run_start);
    }
    packed
}

impl Joined {
    #[inline(always)]
    fn advance(&mut self, width: usize, kept: u64, newlines: u64) {
        self.read_to += width;
        self.written_to += kept.count_ones() as usize;
        self.newlines += newlines.count_ones() as usize;
        self.after_symbol = kept >> (width - 1) != 0;
        self.after_newline = newlines >> (width - 1) != 0;
    }
}

fn plain_join(text: &mut [u8], mut at: Joined, end: usize, symbols: &ByteSet) -> Joined {
    while let Some(&byte) = text[..end].get(at.read_to) {
        let is_symbol = symbols.contains(byte);
        if is_symbol {
            text[at.written_to] = byte;
        } else if !BLANKS.contains(byte) {
            break;
        }
        at.advance(1, is_symbol.into(), (byte == b'\n').into());
    }
    at
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::simd::{levels, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_level_agrees_with_the_plain_twin(
            lines in "([ACGTn]{0,70}[\n \t]{1,2}){0,6}[7A]?[ACGT\n]{0,20}",
            after in "[A>\n]{0,200}",
            gap in 0..70usize,
        ) {
            let text = [&"#".repeat(gap), &*lines, &*after].concat().into_bytes();
            let (end, set) = (gap + lines.len(), &ByteSet::NUCLEOTIDES);
            let start = Joined {
                read_to: gap, written_to: 0, newlines: 0, after_symbol: false, after_newline: false,
            };
            let mut plain = text.clone();
            let expected = plain_join(&mut plain, start, end, set);
            for level in levels() {
                let mut fast = text.clone();
                let joined = dispatch!(level, simd => vector_join(simd, &mut fast, start, end, set));
                prop_assert_eq!(joined, expected);
                prop_assert_eq!(&fast[..joined.written_to], &plain[..joined.written_to]);
                prop_assert_eq!(&fast[joined.read_to..], &text[joined.read_to..]);
            }
        }
    }
}
