//! What the user's settings mean for seeds, extension and trimming.

use crate::Hit;
use crate::search::pairing::Fold;
use crate::search::seeds::Wanted;
use crate::search::settings::{SearchBuilder, WfaSettings};

/// Unrelated DNA aligns with about one edit in two bases. A score must break even well below
/// that, or an extension would never stop.
const HIGHEST_BREAK_EVEN: f64 = 1.0 / 3.0;

/// With wobble, unrelated DNA aligns with fewer than two edits in five bases.
const HIGHEST_WOBBLE_BREAK_EVEN: f64 = 1.0 / 4.0;

/// An extension costs the square of its x-drop, so that is held to this many penalties.
const HIGHEST_X_DROP: f64 = 250.0;

/// How many penalties an arm may give up to come within the widest gap.
const CLOSING_PENALTIES: f64 = 5.0;

/// Seeds are made longer until chance gives no more than this many for each base.
const CHANCE_SEEDS: f64 = 0.02;

/// The chance that two bases of uniform DNA pair, without wobble and with it.
const PAIR_CHANCE: f64 = 4.0 / 16.0;
const WOBBLE_PAIR_CHANCE: f64 = 6.0 / 16.0;

/// Seeds are no longer than this, unless chance demands it.
const LONGEST_SEED: usize = 12;

/// The share of palindromes, at the highest proportion of edits, that may have no seed in reach.
const UNSEEDED: f64 = 0.001;
const LEAST_REACH: usize = 64;
const MOST_REACH: usize = 512;

/// Scores are counted in matches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub(crate) length: usize,
    pub(crate) min_gap: usize,
    pub(crate) gap: usize,
    pub(crate) proportion: f64,
    pub(super) x_drop: f64,
    /// The score that may be lost to narrow a gap.
    pub(super) closing_drop: f64,
    penalty: f64,
    seeds: Wanted,
}

impl Rules {
    pub(crate) fn new(common: &SearchBuilder, settings: &WfaSettings) -> Self {
        let (length, gap, proportion) = (common.min_length, common.max_gap, settings.proportion);
        let bonus = f64::from(settings.match_bonus);
        let (highest_break_even, pair_chance) = if common.wobble {
            (HIGHEST_WOBBLE_BREAK_EVEN, WOBBLE_PAIR_CHANCE)
        } else {
            (HIGHEST_BREAK_EVEN, PAIR_CHANCE)
        };
        // The scores must not cut short a palindrome whose edits the proportion allows.
        let break_even = (bonus / (bonus + f64::from(settings.mismatch_penalty)))
            .max(3.0 * proportion)
            .min(highest_break_even);
        let penalty = 1.0 / break_even - 1.0;
        let least_x_drop = 3.5 + 30.0 * proportion.min(HIGHEST_BREAK_EVEN);
        let x_drop = (f64::from(settings.x_drop) / bonus)
            .clamp(least_x_drop * penalty, HIGHEST_X_DROP * penalty);
        Self {
            length,
            min_gap: common.min_gap,
            gap,
            proportion,
            x_drop,
            closing_drop: CLOSING_PENALTIES * penalty,
            penalty,
            seeds: seeds_for(length, gap, proportion, pair_chance),
        }
    }

    /// The runs to extend: those that reveal an inexact palindrome, and every exact palindrome.
    pub(crate) fn seeds(&self) -> [Option<Wanted>; 2] {
        let exact = exact_runs(self.length, self.gap);
        [
            Some(self.seeds),
            (self.length < self.seeds.length).then_some(exact),
        ]
    }

    pub(super) fn is_seed(&self, inner: Fold, length: usize) -> bool {
        let suits = |wanted: Wanted| length >= wanted.length && inner.gap() <= wanted.gap;
        self.seeds().into_iter().flatten().any(suits)
    }

    /// The score of an alignment that spans so many `bases` of both arms together.
    #[inline]
    pub(super) fn score(&self, bases: usize, edits: usize) -> f64 {
        0.5 * bases as f64 - (1.0 + self.penalty) * edits as f64
    }

    /// How many more edits an arm could bear.
    pub(super) fn slack(&self, arm: usize, edits: usize) -> f64 {
        self.proportion * arm as f64 - edits as f64
    }

    pub(super) fn admit(&self, hit: &Hit) -> bool {
        let (left, right) = (hit.left().len(), hit.right().len());
        left.min(right) >= self.length
            && hit.gap() <= self.gap
            && self.slack(left.max(right), hit.mismatches) >= -ROUNDING
    }
}

/// The error allowed in a slack, since 0.29 × 100 comes to less than 29 in floating point.
pub(super) const ROUNDING: f64 = 1e-10;

fn exact_runs(length: usize, gap: usize) -> Wanted {
    Wanted {
        length,
        min_gap: 0,
        gap,
        mismatches: 0,
    }
}

fn seeds_for(length: usize, gap: usize, proportion: f64, pair_chance: f64) -> Wanted {
    if proportion == 0.0 {
        return exact_runs(length, gap);
    }
    // The run that a hit with so many edits must hold, by pigeonhole. The worst case is the most
    // edits that the shortest arms can bear, or one more in arms just long enough for that.
    let sure_run = |edits: f64| ((edits / proportion).max(length as f64) - edits) / (edits + 1.0);
    let edits = (proportion * length as f64).floor();
    let sure = sure_run(edits).min(sure_run(edits + 1.0)).ceil() as usize;
    let mut k = sure.clamp(1, LONGEST_SEED);
    loop {
        let widest = gap.saturating_add(2 * reach(k, proportion));
        if widest as f64 * pair_chance.powi(k as i32) <= CHANCE_SEEDS || k == 16 {
            return exact_runs(k, widest);
        }
        k += 1;
    }
}

/// How far from an arm's inner end its first run of `k` pairs may begin, if edits fall at random.
fn reach(k: usize, edit_rate: f64) -> usize {
    // The chance that no such run has come yet and the current run has each shorter length.
    let mut chances = vec![0.0; k];
    chances[0] = 1.0;
    for distance in 0..MOST_REACH {
        let unseeded: f64 = chances.iter().sum();
        if unseeded < UNSEEDED {
            return distance.max(LEAST_REACH);
        }
        chances.rotate_right(1);
        chances
            .iter_mut()
            .for_each(|chance| *chance *= 1.0 - edit_rate);
        chances[0] = unseeded * edit_rate;
    }
    MOST_REACH
}
