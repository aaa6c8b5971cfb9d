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
    /// A match scores at most this much below its bound.
    pub(super) match_slack: u8,
    /// Any column scores at most this much below the bound for a mismatch.
    pub(super) mismatch_slack: u8,
}

impl Bounds {
    pub(crate) fn new(scores: &Scores) -> Self {
        // One unit is kept in hand for rounding up.
        let unit = (BEST_MATCH - 2 * scores.gap) / 254 + 1;
        let gap = -scores.gap / unit;
        let rounded_down = |score: i32| score.div_euclid(unit) + 2 * gap;
        let rounded_up = |score: i32| rounded_down(score + unit - 1).max(0);

        // The column's worse quality sets the bound, so the other may be any that is as good.
        let (mut matches, mut mismatches) = ([0; 128], [0; 128]);
        for (first, second) in pairs_of_qualities() {
            let worse = usize::from(first.min(second));
            matches[worse] = rounded_up(scores.most_for(worse as u8));
            let mismatch = rounded_up(scores.of_mismatch(first, second));
            mismatches[worse] = mismatches[worse].max(mismatch);
        }
        let (mut match_slack, mut mismatch_slack) = (0, 0);
        for (first, second) in pairs_of_qualities() {
            let [one, other] = [first, second].map(usize::from);
            let matched = scores.of_match(first, second);
            // An ambiguous column lies between a match and a mismatch, give or take the rounding.
            let least = matched.min(scores.of_mismatch(first, second)) - 1;
            match_slack = match_slack.max(matches[one].min(matches[other]) - rounded_down(matched));
            mismatch_slack =
                mismatch_slack.max(mismatches[one].max(mismatches[other]) - rounded_down(least));
        }
        Bounds {
            gap: gap as u8,
            matches: by_quality(&matches),
            mismatches: by_quality(&mismatches),
            match_slack: match_slack.min(255) as u8,
            mismatch_slack: mismatch_slack.min(255) as u8,
        }
    }
}

fn pairs_of_qualities() -> impl Iterator<Item = (u8, u8)> {
    QUALITIES.flat_map(|first| QUALITIES.map(move |second| (first, second)))
}

fn by_quality(bounds: &[i32; 128]) -> ByQuality {
    std::array::from_fn(|third| std::array::from_fn(|index| bounds[32 * (third + 1) + index] as u8))
}
