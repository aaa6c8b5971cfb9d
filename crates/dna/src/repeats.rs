//! Simple repeats, such as (AT)n, (CAG)n or a run of one letter, even with a few changed bases.
//!
//! A window of 24 bases is simple if, for a period *p* of 1, 2 or 3, at most 2 of its first
//! 24 − *p* bases differ from the base *p* further on. Case is ignored and U is T. Fewer than one
//! window in a billion of random DNA is simple.
//!
//! The differences are bits of a word, in which 40 windows are counted at once.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use fearless_simd_macros::simd;

const WINDOW: usize = 24;
const LONGEST_PERIOD: usize = 3;

/// How many windows fit in the 64 bits of a word.
const STRIDE: usize = 64 - WINDOW;

/// The symbols that one word of differences is made from.
type Symbols = [u8; 64 + LONGEST_PERIOD];

/// Gives `found` the stretches that simple windows cover, from left to right. No two touch.
///
/// ```
/// let read = [&b"GATTACCG"[..], &b"AT".repeat(20), b"GCCGTCAG"].concat();
/// let mut stretches = Vec::new();
/// strandkit_dna::repeats::find_simple(&read, |stretch| stretches.push(stretch));
/// assert_eq!(stretches, [6..50]);
/// ```
pub fn find_simple(sequence: &[u8], mut found: impl FnMut(Range<usize>)) {
    find_at(Level::new(), sequence, &mut found);
}

fn find_at(level: Level, sequence: &[u8], found: &mut dyn FnMut(Range<usize>)) {
    dispatch!(level, simd => find_stretches(simd, sequence, found));
}

#[simd]
fn find_stretches<S: Simd>(simd: S, sequence: &[u8], found: &mut dyn FnMut(Range<usize>)) {
    let windows = (sequence.len() + 1).saturating_sub(WINDOW);
    let mut stretch = 0..0;
    for first in (0..windows).step_by(STRIDE) {
        let rest = &sequence[first..];
        let mut starts = match rest.first_chunk() {
            Some(symbols) => simple_starts(simd, symbols),
            None => {
                let mut padded: Symbols = [0; _];
                padded[..rest.len()].copy_from_slice(rest);
                simple_starts(simd, &padded)
            }
        };
        starts &= (1 << STRIDE.min(windows - first)) - 1;
        while starts != 0 {
            let offset = starts.trailing_zeros();
            let in_a_row = (starts >> offset).trailing_ones();
            starts &= u64::MAX << (offset + in_a_row);
            let start = first + offset as usize;
            if start > stretch.end {
                if !stretch.is_empty() {
                    found(stretch.clone());
                }
                stretch.start = start;
            }
            stretch.end = start + in_a_row as usize - 1 + WINDOW;
        }
    }
    if !stretch.is_empty() {
        found(stretch);
    }
}

/// A bit for each symbol at which a simple window starts. Only the first [`STRIDE`] are valid.
#[inline(always)]
fn simple_starts<S: Simd>(simd: S, symbols: &Symbols) -> u64 {
    let here = letters(simd, &symbols[..64]);
    let mut starts = 0;
    for period in 1..=LONGEST_PERIOD {
        let further = letters(simd, &symbols[period..period + 64]);
        let one = Differences([!here.simd_eq(further).to_bitmask(), 0, 0]);
        let two = one.followed_by(one, 1);
        let four = two.followed_by(two, 2);
        let eight = four.followed_by(four, 4);
        let mut window = eight.followed_by(eight, 8);
        if window.at_most_two() & ((1 << STRIDE) - 1) != 0 {
            for width in 16..WINDOW - period {
                window = window.followed_by(one, width);
            }
            starts |= window.at_most_two();
        }
    }
    starts
}

/// The symbols in upper case, with T for U.
#[inline(always)]
fn letters<S: Simd>(simd: S, symbols: &[u8]) -> u8x64<S> {
    let symbols = u8x64::from_slice(simd, symbols);
    let upper = (symbols - b'a').simd_lt(26).select(symbols - 32, symbols);
    upper.simd_eq(b'U').select(upper - 1, upper)
}

/// For the window that starts at each bit, whether it has at least one, two and three differences.
#[derive(Clone, Copy)]
struct Differences([u64; 3]);

impl Differences {
    /// Lengthens windows of `width` by the windows of `next` that follow them.
    #[inline(always)]
    fn followed_by(self, next: Self, width: usize) -> Self {
        let (own, next) = (self.0, next.0.map(|bits| bits >> width));
        Self([
            own[0] | next[0],
            own[1] | next[1] | own[0] & next[0],
            own[2] | next[2] | own[1] & next[0] | own[0] & next[1],
        ])
    }

    #[inline(always)]
    fn at_most_two(self) -> u64 {
        !self.0[2]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::{collection::vec, sample::select};

    use super::*;
    use crate::simd::{levels, seeded};

    /// The definition, one window at a time.
    fn plain(sequence: &[u8]) -> Vec<Range<usize>> {
        let letter = |symbol: u8| match symbol.to_ascii_uppercase() {
            b'U' => b'T',
            other => other,
        };
        let mut stretches: Vec<Range<usize>> = Vec::new();
        for (start, window) in sequence.windows(24).enumerate() {
            let differences = |period: usize| {
                let pairs = window.iter().zip(&window[period..]);
                pairs.filter(|&(&a, &b)| letter(a) != letter(b)).count()
            };
            if (1..=3).any(|period| differences(period) <= 2) {
                match stretches.last_mut() {
                    Some(last) if last.end >= start => last.end = start + 24,
                    _ => stretches.push(start..start + 24),
                }
            }
        }
        stretches
    }

    /// Tandem repeats of short units, between a few other symbols.
    fn sequence() -> impl Strategy<Value = Vec<u8>> {
        let unit = vec(select(&b"ACGTUNacgtun"[..]), 1..5);
        let part = (unit, 0..30usize, vec(any::<u8>(), 0..3));
        let part = part.prop_map(|(unit, copies, other)| [unit.repeat(copies), other].concat());
        vec(part, 0..8).prop_map(|parts| parts.concat())
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_level_finds_what_the_definition_does(sequence in sequence()) {
            let expected = plain(&sequence);
            for level in levels() {
                let mut stretches = Vec::new();
                find_at(level, &sequence, &mut |stretch| stretches.push(stretch));
                prop_assert_eq!(&stretches, &expected);
            }
        }
    }
}
