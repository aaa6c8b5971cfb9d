//! The parts of two mates that are aligned, once their 4-mers have given an offset.

use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use fearless_simd_macros::simd;

use crate::Direction;
use crate::aligner::{Aligner, Task};
use crate::diagonal::Diagonal;
use crate::gapless::Claim;
use crate::path::{Column, Path};
use crate::reads::{MARGIN, Read};
use crate::scores::Scores;
use crate::symbols::are_acgt;

/// Two mates, in the order in which they start.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Window<'a> {
    direction: Direction,
    leading: Read<'a>,
    trailing: Read<'a>,
    /// The bases of the leading read before the trailing one starts.
    offset: usize,
    /// Those of them that are not aligned.
    left_out: usize,
}

impl<'a> Window<'a> {
    #[inline]
    pub(crate) fn new(
        [forward, reverse]: [Read<'a>; 2],
        diagonal: &Diagonal,
        delta: usize,
    ) -> Self {
        let (direction, offset) = (diagonal.direction(), diagonal.offset.unsigned_abs());
        let (leading, trailing) = direction.order(forward, reverse);
        Window {
            direction,
            leading,
            trailing,
            offset,
            left_out: offset.saturating_sub(delta),
        }
    }

    /// The bases of the leading read from the offset on.
    #[inline]
    pub(crate) fn overlap(&self) -> usize {
        self.leading.len - self.offset
    }

    /// The bases of the leading read that are aligned.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.leading.len - self.left_out
    }

    /// Whether the trailing read has a base for each one of the overlap.
    #[inline]
    pub(crate) fn can_be_gapless(&self) -> bool {
        self.overlap() <= self.trailing.len
    }

    #[inline]
    pub(crate) fn claim(&self) -> Claim<'a> {
        Claim {
            leading: self.leading.part(self.left_out..self.leading.len),
            trailing: self.trailing.part(0..self.len().min(self.trailing.len)),
            skipped: self.offset - self.left_out,
        }
    }

    /// Appends the best alignment to an empty path, and returns its score.
    pub(crate) fn align(
        &self,
        level: Level,
        scores: &Scores,
        aligner: &mut Aligner,
        path: &mut Path,
    ) -> i32 {
        let Claim {
            leading, trailing, ..
        } = self.claim();
        let (forward, reverse) = self.direction.order(leading, trailing);
        let (leading_alone, trailing_alone) = self.direction.lone_columns();
        let task = Task {
            scores,
            forward,
            reverse,
            direction: self.direction,
        };
        path.push(trailing_alone, self.trailing.len - trailing.len);
        let score = aligner.align(level, &task, path);
        path.push(leading_alone, self.left_out);
        path.reverse();
        score
    }

    /// Appends the alignment without gaps to an empty path.
    #[inline]
    pub(crate) fn pair_off(&self, path: &mut Path) {
        let (leading_alone, trailing_alone) = self.direction.lone_columns();
        path.push(leading_alone, self.offset);
        path.push(Column::Both, self.overlap());
        path.push(trailing_alone, self.trailing.len - self.overlap());
    }

    /// The score of the alignment without gaps if every column is taken for a match.
    #[inline]
    pub(crate) fn score_as_matches(&self, level: Level, scores: &Scores) -> i32 {
        let parts = self.overlapping_parts();
        dispatch!(level, simd => scores.of_matches(simd, &parts))
    }

    /// The true score of the alignment without gaps.
    #[inline]
    pub(crate) fn score_without_gaps(&self, level: Level, scores: &Scores) -> i32 {
        let parts = self.overlapping_parts();
        dispatch!(level, simd => scores.of_matches(simd, &parts) - losses(simd, scores, &parts))
    }

    #[inline]
    fn overlapping_parts(&self) -> [Read<'a>; 2] {
        [
            self.leading.part(self.offset..self.leading.len),
            self.trailing.part(0..self.overlap()),
        ]
    }
}

/// How far the columns that are not certain matches fall short of a match, in all.
#[simd]
fn losses<S: Simd>(simd: S, scores: &Scores, [first, second]: &[Read; 2]) -> i32 {
    let mut total = 0;
    for start in (0..first.len).step_by(MARGIN) {
        let symbols = u8x64::from_slice(simd, &first.padded_symbols[start..][..MARGIN]);
        let others = u8x64::from_slice(simd, &second.padded_symbols[start..][..MARGIN]);
        let in_use = u64::MAX >> MARGIN.saturating_sub(first.len - start);
        let mut uncertain = !(symbols.simd_eq(others) & are_acgt(symbols)).to_bitmask() & in_use;
        while uncertain != 0 {
            let position = start + uncertain.trailing_zeros() as usize;
            let (base, other) = (first.at(position), second.at(position));
            total += scores.of_match(base.1, other.1) - scores.of_column(base, other);
            uncertain &= uncertain - 1;
        }
    }
    total
}
