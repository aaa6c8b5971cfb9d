//! Scores restated as penalties, in which a match is free.

use crate::{End, Scoring};

/// The transformation of Eizenga and Paten (2022): twice a path's score is the match bonus for
/// each letter of either sequence, less its penalty. Penalties are divided by their common factor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Penalties {
    pub(super) mismatch: usize,
    /// The penalty for the first letter of a gap.
    pub(super) gap_start: usize,
    pub(super) gap_extend: usize,
    match_bonus: i64,
    common_factor: i64,
}

impl Penalties {
    pub(super) fn new(scoring: Scoring) -> Self {
        let bonus = usize::from(scoring.match_bonus);
        let mismatch = 2 * (bonus + usize::from(scoring.mismatch));
        let gap_extend = bonus + 2 * usize::from(scoring.gap_extend);
        let gap_start = gap_extend + 2 * usize::from(scoring.gap_open);
        let factor = gcd(mismatch, gcd(gap_start, gap_extend));
        Self {
            mismatch: mismatch / factor,
            gap_start: gap_start / factor,
            gap_extend: gap_extend / factor,
            match_bonus: bonus as i64,
            common_factor: factor as i64,
        }
    }

    /// Whether all edits cost the same, so that gaps need no layers of their own.
    #[inline]
    pub(super) fn is_edit(&self) -> bool {
        self.largest_step() == 1
    }

    /// How many wavefronts back the next one can look.
    #[inline]
    pub(super) fn largest_step(&self) -> usize {
        self.mismatch.max(self.gap_start)
    }

    #[inline]
    pub(super) fn end(&self, query_len: usize, target_len: usize, penalty: usize) -> End {
        let earned = self.match_bonus * (query_len + target_len) as i64;
        End {
            query_len,
            target_len,
            score: (earned - self.common_factor * penalty as i64) >> 1,
        }
    }

    /// The inverse of [`Self::end`], if there is one.
    pub(super) fn penalty(&self, end: End) -> Option<usize> {
        let letters = end.query_len as i128 + end.target_len as i128;
        let lost = i128::from(self.match_bonus) * letters - 2 * i128::from(end.score);
        let (lost, factor) = (usize::try_from(lost).ok()?, self.common_factor as usize);
        lost.is_multiple_of(factor).then_some(lost / factor)
    }
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
