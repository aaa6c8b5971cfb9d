//! The scores of one forward base against every reverse base, in striped order.

use fearless_simd::prelude::*;

use super::{Cell, Task};
use crate::symbols::{QUALITY_ZERO, is_acgt};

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
        self.by_quality.clear();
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

    fn add_quality(&mut self, task: &Task, quality: u8) -> usize {
        let (start, scores) = (self.by_quality.len(), task.scores);
        self.starts[usize::from(quality)] = Some(start as u32);
        let others = self.qualities.iter();
        let matches = others.clone().map(|&other| scores.of_match(quality, other));
        let mismatches = others.map(|&other| scores.of_mismatch(quality, other));
        let narrowed = |score: i32| T::saturated(score.into());
        self.by_quality.extend(matches.map(narrowed));
        self.by_quality.extend(mismatches.map(narrowed));
        start
    }
}
