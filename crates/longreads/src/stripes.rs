//! A window of text, transposed so that one vector holds one base set of each stripe.

use std::array;
use std::ops::Range;

use fearless_simd::{SimdIntElement, prelude::*, u8x16};
use fearless_simd_macros::simd;

pub(crate) const LANES: usize = 64;

/// How many columns the kernel takes at a time.
pub(crate) const STEP: usize = 4;

/// Stripes are transposed in squares of this side.
const TILE: usize = 16;

/// A stripe is at least this long, unless the text runs out, so that its lead-in costs little.
/// A power of two would put all the stripes in one set of the cache.
const STRIPE_LEN: usize = 4000;

pub(crate) type Column = [u8; LANES];

/// The parts of a text to load one at a time, from left to right.
pub(crate) fn windows(text_len: usize, lead_in: usize) -> impl Iterator<Item = Range<usize>> {
    let window_len = LANES * STRIPE_LEN.max(8 * lead_in);
    let starts = (0..text_len).step_by(window_len);
    starts.map(move |start| start..text_len.min(start + window_len))
}

/// The base set of A, C, G, T or U, else 0. Comparisons vectorise, where a table would not.
#[inline(always)]
pub(crate) fn definite_base(symbol: u8) -> u8 {
    let is = |letter: u8| u8::from(symbol | 0x20 == letter);
    is(b'a') | is(b'c') << 1 | is(b'g') << 2 | (is(b't') | is(b'u')) << 3
}

/// The type of a lane: bytes where the scores fit, since twice as many go in a vector.
pub(crate) trait Cell: SimdIntElement + From<u8> + Into<i32> {
    fn load<S: Simd>(simd: S, bases: &[u8]) -> Self::Native<S>;
}

impl Cell for u8 {
    #[inline(always)]
    fn load<S: Simd>(simd: S, bases: &[u8]) -> S::u8s {
        SimdBase::from_slice(simd, bases)
    }
}

impl Cell for u16 {
    #[inline(always)]
    fn load<S: Simd>(simd: S, bases: &[u8]) -> S::u16s {
        SimdBase::from_fn(simd, |lane| bases[lane].into())
    }
}

/// Each stripe is preceded by a lead-in: the text before it, where its first hits may begin.
#[derive(Default)]
pub(crate) struct Stripes {
    columns: Vec<Column>,
    window: Range<usize>,
    lead_in: usize,
    stripe_len: usize,
}

impl Stripes {
    /// `window` starts at a multiple of [`TILE`].
    #[simd]
    pub(crate) fn load<S: Simd>(
        &mut self,
        simd: S,
        text: &[u8],
        window: Range<usize>,
        lead_in: usize,
    ) {
        self.lead_in = lead_in.next_multiple_of(TILE);
        self.stripe_len = window.len().div_ceil(LANES).next_multiple_of(TILE);
        self.columns
            .resize(self.lead_in + self.stripe_len, [0; LANES]);
        for (index, columns) in self.columns.chunks_exact_mut(TILE).enumerate() {
            for first_lane in (0..LANES).step_by(TILE) {
                let mut rows = [u8x16::splat(simd, 0); TILE];
                for (lane, row) in (first_lane..).zip(&mut rows) {
                    let shifted = window.start + lane * self.stripe_len + index * TILE;
                    if let Some(start) = shifted.checked_sub(self.lead_in) {
                        *row = padded(text.get(start..).unwrap_or_default()).simd_into(simd);
                    }
                }
                for (column, bases) in columns.iter_mut().zip(transpose(rows)) {
                    bases.store_slice(&mut column[first_lane..][..TILE]);
                }
            }
            for symbol in columns.as_flattened_mut() {
                *symbol = definite_base(*symbol);
            }
        }
        self.window = window;
    }

    /// The columns from `lead_in` or a little more before the stripes on, each step with its index.
    #[inline]
    pub(crate) fn steps(&self, lead_in: usize) -> impl Iterator<Item = (usize, &[Column; STEP])> {
        let first = (self.lead_in - lead_in) / STEP;
        let steps = self.columns.as_chunks().0;
        (first * STEP..).step_by(STEP).zip(&steps[first..])
    }

    /// Where in the text a column of a lane lies, unless that is outside the lane's own stripe.
    #[inline]
    pub(crate) fn position(&self, lane: usize, column: usize) -> Option<usize> {
        let offset = column.checked_sub(self.lead_in)?;
        let position = self.window.start + lane * self.stripe_len + offset;
        (position < self.window.end).then_some(position)
    }
}

/// The first symbols of `text`, and zeros where it runs out.
#[inline(always)]
fn padded(text: &[u8]) -> [u8; TILE] {
    match text.first_chunk() {
        Some(&whole) => whole,
        None => array::from_fn(|index| text.get(index).copied().unwrap_or(0)),
    }
}

/// A perfect shuffle moves one bit of each byte's index from its row to its column.
#[inline(always)]
fn transpose<S: Simd>(mut rows: [u8x16<S>; TILE]) -> [u8x16<S>; TILE] {
    for _ in 0..TILE.ilog2() {
        let old = rows;
        for index in 0..TILE / 2 {
            (rows[2 * index], rows[2 * index + 1]) = old[index].interleave(old[index + TILE / 2]);
        }
    }
    rows
}
