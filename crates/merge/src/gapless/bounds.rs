//! Bounds on the score of a column that fit a byte and depend on one quality each.

use crate::scores::{BEST_MATCH, QUALITIES, Scores};

/// A value for each quality character from 32 up.
pub(super) type ByQuality = [[u8; 32]; 3];

/// Scores in a coarse unit. A column of two bases is credited with the two gaps that it saves, so
/// that gaps cost nothing and no score is negative.
#[derive(Debug)]
pub(crate) struct Bounds {
    /// A gap costs at least this.
    pub(super) gap: u8,
    /// A match scores at most the lower of the entries for its qualities.
    pub(super) matches: ByQuality,
    /// A mismatch scores at most the higher of the entries for its qualities.
    pub(super) mismatches: ByQuality,
    /// A match scores at least the entry for its worse quality, less its `closeness`.
    pub(super) least_matches: ByQuality,
    /// What a match loses at most when its qualities are so far apart; the last entry for any more.
    pub(super) closeness: [u8; 16],
    /// Any column scores at least the entry for its worse quality.
    pub(super) least_columns: ByQuality,
}

impl Bounds {
    pub(crate) fn new(scores: &Scores) -> Self {
        // One unit is kept in hand for rounding up.
        let unit = (BEST_MATCH - 2 * scores.gap) / 254 + 1;
        let gap = -scores.gap / unit;
        let rounded_down = |score: i32| score.div_euclid(unit) + 2 * gap;
        let rounded_up = |score: i32| rounded_down(score + unit - 1).max(0);

        let (mut matches, mut mismatches) = ([0; 128], [0; 128]);
        let (mut least_matches, mut least_columns) = ([0; 128], [i32::MAX; 128]);
        let mut closeness = [0; 16];
        for worse in QUALITIES {
            let entry = usize::from(worse);
            matches[entry] = rounded_up(scores.most_for(worse));
            least_matches[entry] = rounded_down(scores.of_match(worse, *QUALITIES.end()));
            for better in worse..=*QUALITIES.end() {
                let matched = scores.of_match(worse, better);
                let mismatched = scores.of_mismatch(worse, better);
                mismatches[entry] = mismatches[entry].max(rounded_up(mismatched));
                // An ambiguous column lies between the two, give or take the rounding.
                let least = rounded_down(matched.min(mismatched) - 1);
                least_columns[entry] = least_columns[entry].min(least);
                let loss = &mut closeness[usize::from(better - worse).min(15)];
                *loss = byte(least_matches[entry] - rounded_down(matched)).max(*loss);
            }
        }
        Bounds {
            gap: byte(gap),
            matches: by_quality(&matches),
            mismatches: by_quality(&mismatches),
            least_matches: by_quality(&least_matches),
            closeness,
            least_columns: by_quality(&least_columns),
        }
    }
}

/// A lower bound that is raised to 0 does no harm, as a diagonal with such a column always fails.
fn byte(bound: i32) -> u8 {
    bound.clamp(0, 255) as u8
}

fn by_quality(bounds: &[i32; 128]) -> ByQuality {
    std::array::from_fn(|third| std::array::from_fn(|index| byte(bounds[32 * (third + 1) + index])))
}
