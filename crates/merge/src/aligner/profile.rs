//! The scores of one forward base against every reverse base, in striped order.

use fearless_simd::prelude::*;

use super::{Cell, Task};
use crate::symbols::{QUALITY_ZERO, is_acgt};

/// Bounds the memory that very long reads of many qualities take.
const MOST_CELLS: usize = 1 << 16;

/// A lane holds a stretch of consecutive columns, so a vector holds one column of each stretch.
#[derive(Debug, Default, Clone)]
pub(super) struct Profile<T> {
    /// Where in a row each reverse base has its cell.
    places: Vec<usize>,
    symbols: Vec<T>,
    qualities: Vec<u8>,
    /// The positions of reverse symbols other than the four bases.
    ambiguous: Vec<usize>,
    /// For each forward quality met so far, a row of match scores and a row of mismatch scores.
    by_quality: Vec<T>,
    used: usize,
    /// For each forward quality, where its rows start.
    starts: Vec<Option<u32>>,
    row: Vec<T>,
}

impl<T: Cell> Profile<T> {
    pub(super) fn reset(&mut self, task: &Task, lanes: usize) {
        let stretch = task.reverse.len.div_ceil(lanes);
        let width = stretch * lanes;
        self.places.clear();
        for lane in 0..lanes {
            self.places
                .extend((0..stretch).map(|step| step * lanes + lane));
        }
        self.places.truncate(task.reverse.len);
        self.symbols.resize(width, T::LOWEST);
        self.row.resize(width, T::LOWEST);
        self.qualities.resize(width, QUALITY_ZERO);
        self.ambiguous.clear();
        for (position, &place) in self.places.iter().enumerate() {
            let (symbol, quality) = task.reverse.at(position);
            self.symbols[place] = T::saturated(symbol.into());
            self.qualities[place] = quality;
            if !is_acgt(symbol) {
                self.ambiguous.push(position);
            }
        }
        self.forget_qualities();
    }

    fn forget_qualities(&mut self) {
        self.used = 0;
        self.starts.clear();
        self.starts.resize(128, None);
    }

    /// The cells in a row. Those beyond the read's end mean nothing, and no other depends on them.
    #[inline(always)]
    pub(super) fn width(&self) -> usize {
        self.row.len()
    }

    #[inline(always)]
    pub(super) fn places(&self) -> &[usize] {
        &self.places
    }

    /// The scores of the forward base at `position`.
    #[inline(always)]
    pub(super) fn row<S: Simd, V: SimdInt<S, Element = T>>(
        &mut self,
        simd: S,
        task: &Task,
        position: usize,
    ) -> &[T] {
        let base @ (symbol, quality) = task.forward.at(position);
        if !is_acgt(symbol) {
            (0..task.reverse.len).for_each(|column| self.score_alone(task, base, column));
            return &self.row;
        }
        let start = match self.starts[usize::from(quality)] {
            Some(start) => start as usize,
            None => self.add_quality(task, quality),
        };
        let (matches, mismatches) = self.by_quality[start..].split_at(self.width());
        let symbol = V::splat(simd, T::saturated(symbol.into()));
        let inputs = (self.symbols.chunks_exact(V::LEN))
            .zip(matches.chunks_exact(V::LEN))
            .zip(mismatches.chunks_exact(V::LEN));
        for (((symbols, matches), mismatches), row) in inputs.zip(self.row.chunks_exact_mut(V::LEN))
        {
            (V::from_slice(simd, symbols).simd_eq(symbol))
                .select(
                    V::from_slice(simd, matches),
                    V::from_slice(simd, mismatches),
                )
                .store_slice(row);
        }
        for index in 0..self.ambiguous.len() {
            self.score_alone(task, base, self.ambiguous[index]);
        }
        &self.row
    }

    fn score_alone(&mut self, task: &Task, base: (u8, u8), column: usize) {
        let score = task.scores.of_column(base, task.reverse.at(column));
        self.row[self.places[column]] = T::saturated(score.into());
    }

    #[inline(always)]
    fn add_quality(&mut self, task: &Task, quality: u8) -> usize {
        if self.used >= MOST_CELLS {
            self.forget_qualities();
        }
        let (start, width) = (self.used, self.width());
        self.starts[usize::from(quality)] = Some(start as u32);
        self.used += 2 * width;
        if self.by_quality.len() < self.used {
            self.by_quality.resize(self.used, T::LOWEST);
        }
        let (matches, mismatches) = self.by_quality[start..].split_at_mut(width);
        let (match_scores, mismatch_scores) = task.scores.rows(quality);
        for ((&other, matched), mismatched) in self.qualities.iter().zip(matches).zip(mismatches) {
            let other = usize::from(other & 127);
            *matched = T::saturated(match_scores[other].into());
            *mismatched = T::saturated(mismatch_scores[other].into());
        }
        start
    }
}
