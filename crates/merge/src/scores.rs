//! The score of one column of an alignment: ten times the log odds of what the column shows.

use std::array;
use std::ops::RangeInclusive;

use fearless_simd::{prelude::*, u8x16};
use fearless_simd_macros::simd;

use crate::reads::Read;
use crate::symbols::{QUALITY_ZERO, base_set};
use crate::{MAX_READ_LEN, Settings};

/// The characters that spell qualities 0 to 93.
pub(crate) const QUALITIES: RangeInclusive<u8> = QUALITY_ZERO..=b'~';

/// The score of a match at the highest qualities.
pub(crate) const BEST_MATCH: i32 = 210;

/// The score of a mismatch at quality 40, of which a gap is a multiple.
const USUAL_MISMATCH: f64 = -98.0;

/// No alignment can make up for this score, so a lower one would change nothing.
const FLOOR: i32 = -BEST_MATCH * MAX_READ_LEN as i32 - 1;

/// A value for each two quality characters.
type Table<T> = Box<[[T; 128]; 128]>;

/// The scores under one choice of penalties. Qualities are given as their characters.
#[derive(Debug)]
pub(crate) struct Scores {
    matches: Table<i16>,
    unscaled_mismatches: Table<i16>,
    mismatches: Table<i32>,
    /// For each two sets of bases, the chance that they stand for the same one.
    chances: [[f64; 16]; 16],
    scale: f64,
    pub(crate) gap: i32,
}

impl Scores {
    pub(crate) fn new(settings: &Settings) -> Self {
        let scale = settings.penalty_scale;
        let size = |set: usize| f64::from(set.count_ones());
        let chance =
            |first, second| size(first & second) / size(first).max(1.0) / size(second).max(1.0);
        let mut scores = Scores {
            chances: array::from_fn(|first| array::from_fn(|second| chance(first, second))),
            matches: table(),
            unscaled_mismatches: table(),
            mismatches: table(),
            scale,
            gap: rounded(scale * settings.gap_penalty * USUAL_MISMATCH),
        };
        let errors: Vec<(usize, f64)> = QUALITIES
            .map(|quality| {
                let phred = f64::from(quality - QUALITY_ZERO);
                (usize::from(quality), 10f64.powf(-phred / 10.0))
            })
            .collect();
        let log_odds = |chance: f64| rounded(10.0 * (chance / (1.0 - chance)).ln()) as i16;
        for &(first, x) in &errors {
            for &(second, y) in &errors {
                let error = x + y - x * y;
                let mismatch = log_odds(error / 4.0);
                scores.matches[first][second] = log_odds(1.0 - 3.0 * error / 4.0);
                scores.unscaled_mismatches[first][second] = mismatch;
                scores.mismatches[first][second] = rounded(f64::from(mismatch) * scale);
            }
        }
        scores
    }

    /// The score of two equal bases.
    #[inline]
    pub(crate) fn of_match(&self, first: u8, second: u8) -> i32 {
        i32::from(look_up(&self.matches, first, second))
    }

    /// The score of two reads of one length, with every column taken for a match.
    #[simd]
    pub(crate) fn of_matches<S: Simd>(&self, simd: S, [first, second]: &[Read; 2]) -> i32 {
        const LANES: usize = 16;
        let (table, mut total) = (self.matches.as_flattened(), 0);
        let lanes = u8x16::from_fn(simd, |lane| lane as u8);
        for start in (0..first.len).step_by(LANES) {
            let ones = u8x16::from_slice(simd, &first.padded_qualities[start..][..LANES]);
            let others = u8x16::from_slice(simd, &second.padded_qualities[start..][..LANES]);
            // Lanes past the end look in the table's first row, which holds zeros.
            let in_use = lanes.simd_lt((first.len - start).min(LANES) as u8);
            let (low, high) = in_use.select(ones, u8x16::splat(simd, 0)).widen();
            let (other_low, other_high) = others.widen();
            let places = ((low.combine(high) & 127) << 7) | (other_low.combine(other_high) & 127);
            for place in places.to_array() {
                total += i32::from(table[usize::from(place) & (128 * 128 - 1)]);
            }
        }
        total
    }

    /// The score of two different bases.
    #[inline]
    pub(crate) fn of_mismatch(&self, first: u8, second: u8) -> i32 {
        look_up(&self.mismatches, first, second)
    }

    /// The scores of a match and of a mismatch, for one quality against each other.
    #[inline]
    pub(crate) fn rows(&self, quality: u8) -> (&[i16; 128], &[i32; 128]) {
        let row = usize::from(quality & 127);
        (&self.matches[row], &self.mismatches[row])
    }

    /// The score of any two symbols, each given with its quality.
    #[inline]
    pub(crate) fn of_column(&self, first: (u8, u8), second: (u8, u8)) -> i32 {
        let (first_set, second_set) = (base_set(first.0), base_set(second.0));
        if first_set & second_set == 0 {
            return self.of_mismatch(first.1, second.1);
        }
        let matched = self.of_match(first.1, second.1);
        if (first_set | second_set).is_power_of_two() {
            return matched;
        }
        let chance = self.chances[usize::from(first_set & 15)][usize::from(second_set & 15)];
        let mismatched = f64::from(look_up(&self.unscaled_mismatches, first.1, second.1));
        rounded(chance * f64::from(matched) + (1.0 - chance) * mismatched * self.scale)
    }

    /// The most that a base of this quality can add to an alignment.
    #[inline]
    pub(crate) fn most_for(&self, quality: u8) -> i32 {
        self.of_match(*QUALITIES.end(), quality).max(0)
    }
}

/// Rounds as OBITools does, which takes a negative score about one too high.
fn rounded(score: f64) -> i32 {
    ((score + 0.5) as i32).max(FLOOR)
}

fn table<T: Copy + Default>() -> Table<T> {
    let rows = vec![[T::default(); 128]; 128].into_boxed_slice();
    rows.try_into().ok().expect("there are 128 rows")
}

#[inline(always)]
fn look_up<T: Copy>(table: &Table<T>, first: u8, second: u8) -> T {
    table[usize::from(first & 127)][usize::from(second & 127)]
}
