//! How often random DNA reaches a score, and the cutoffs that follow from that.
//!
//! At each base of a read, a head peaks at `s` or more with a probability of at most
//! `RATE × exp(−s / SCALE)`, as in Karlin and Altschul's law for local alignments. Every cutoff is
//! the score at which this, summed over the places that are tried, fits a budget.

use super::END_ZONE;
use super::pattern::Pattern;

/// The points that make a chance hit e times rarer.
const SCALE: f64 = 1.85;

/// Fitted, with [`SCALE`], as an upper bound for the built-in heads and for random ones.
const RATE: f64 = 0.75;

/// The share of adapter-free read ends that chance may cut. Genomes are less even than random DNA,
/// so this is a fifth of the 1% that is promised.
const END_BUDGET: f64 = 0.002;

/// The share of adapter-free reads that chance may split, where 0.5% is promised.
const MIDDLE_BUDGET: f64 = 0.0001;

/// A shorter read gets the cutoff of one this long, which is above every cutoff for an end.
const SHORTEST_READ: usize = 1000;

/// The end's budget is shared out in proportion to `1 / (NEAR + distance)`, since most adapters
/// lie at the very end.
const NEAR: f64 = 3.0;

/// The chance hits of one pattern to be expected at each base.
pub(super) fn hits_per_base(score: i32) -> f64 {
    RATE * (-f64::from(score) / SCALE).exp()
}

/// The points that make up for trying so many times as many alignments.
fn allowance(tries: f64) -> f64 {
    SCALE * tries.ln()
}

/// The least scores for one list of heads.
#[derive(Clone, Debug)]
pub(super) struct Cutoffs {
    /// By the distance from the end.
    at_end: Vec<i32>,
    /// Heads and tails together.
    strands: f64,
}

impl Cutoffs {
    pub(super) fn new(patterns: &[Pattern]) -> Self {
        let weight = |distance: usize| 1.0 / (NEAR + distance as f64);
        let total: f64 = (0..=END_ZONE).map(weight).sum();
        let budget = END_BUDGET / patterns.len().max(1) as f64;
        let at_end = (0..=END_ZONE).map(|distance| least_score(budget * weight(distance) / total));
        Self {
            at_end: at_end.collect(),
            strands: patterns.iter().map(|it| it.sides().len() as f64).sum(),
        }
    }

    /// For a hit whose outer end lies this far from the read's end, or from another adapter.
    pub(super) fn at_end(&self, distance: usize) -> i32 {
        self.at_end[distance.min(END_ZONE)]
    }

    /// For a hit by itself, anywhere in a read of this length.
    pub(super) fn in_middle(&self, read_len: usize) -> i32 {
        least_score(MIDDLE_BUDGET / (self.strands * read_len.max(SHORTEST_READ) as f64))
    }

    /// What a hit beside another adds to that one's score: the rarity of so good a neighbour so
    /// near, less an allowance for the ways in which a sum can be shared between the two.
    pub(super) fn support(&self, score: i32, gap: usize) -> i32 {
        const SHARINGS: f64 = 20.0;
        score - self.at_end(gap) + allowance(1.0 / (END_BUDGET * SHARINGS)) as i32
    }
}

/// The score that chance reaches at one place with this probability, to the nearest point.
fn least_score(probability: f64) -> i32 {
    allowance(hits_per_base(0) / probability).round() as i32
}

/// What is added to a cutoff when any of so many barcodes may fill the head. This second try at a
/// read's end gets only a twentieth of the end's budget.
pub(super) fn barcode_allowance(barcodes: usize) -> i32 {
    allowance(20.0 * barcodes as f64).round() as i32
}

/// How much better than a run of N the best of so many barcodes must fit, so that other bases in
/// the barcode's place seldom pass.
pub(super) fn least_barcode_gain(barcodes: usize) -> i32 {
    allowance(25.0 * barcodes as f64).round() as i32
}
