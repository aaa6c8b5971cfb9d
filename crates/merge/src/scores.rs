//! The score of one column of an alignment: ten times the log odds of what the column shows.

use std::ops::RangeInclusive;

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
    scale: f64,
    pub(crate) gap: i32,
}

impl Scores {
    pub(crate) fn new(settings: &Settings) -> Self {
        let scale = settings.penalty_scale;
        let mut scores = Scores {
            matches: table(),
            unscaled_mismatches: table(),
            mismatches: table(),
            scale,
            gap: rounded(scale * settings.gap_penalty * USUAL_MISMATCH),
        };
        let chances: Vec<(usize, f64)> = QUALITIES
            .map(|quality| {
                let phred = f64::from(quality - QUALITY_ZERO);
                (usize::from(quality), 10f64.powf(-phred / 10.0))
            })
            .collect();
        let log_odds = |chance: f64| rounded(10.0 * (chance / (1.0 - chance)).ln()) as i16;
        for &(first, x) in &chances {
            for &(second, y) in &chances {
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

    /// The score of two different bases.
    #[inline]
    pub(crate) fn of_mismatch(&self, first: u8, second: u8) -> i32 {
        look_up(&self.mismatches, first, second)
    }

    /// The score of any two symbols, each given with its quality.
    #[inline]
    pub(crate) fn of_column(&self, first: (u8, u8), second: (u8, u8)) -> i32 {
        let (first_set, second_set) = (base_set(first.0), base_set(second.0));
        let shared = first_set & second_set;
        if shared == 0 {
            return self.of_mismatch(first.1, second.1);
        }
        let matched = self.of_match(first.1, second.1);
        if (first_set | second_set).is_power_of_two() {
            return matched;
        }
        let size = |set: u8| f64::from(set.count_ones());
        let chance = size(shared) / size(first_set) / size(second_set);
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
