//! How often random DNA reaches a score, and the cutoffs that follow from that.

/// The read length for which chance is reckoned.
const READ_LEN: f64 = 4000.0;

/// Chance hits that a read may expect from all the default cutoffs together. Genomes are less
/// even than random DNA, so this is well under the 1% that is promised.
const DEFAULT_BUDGET: f64 = 0.003;

/// The share of random reads with a hit of any of these patterns, each with its cutoff.
pub(super) fn flagged_share<'a>(patterns: impl Iterator<Item = (&'a [u8], i32)>) -> f64 {
    let hits = patterns.map(|(bases, cutoff)| expected_hits(bases, cutoff));
    1.0 - (-hits.sum::<f64>()).exp()
}

/// The expected number of chance hits in one read, for one strand of one adapter.
///
/// The rate per base falls exponentially with the cutoff, and more steeply for a short adapter.
/// The constants are fitted to random adapters of 12 to 100 bases on random reads. An ambiguous
/// code is taken as a free point, which errs on the side of more hits.
fn expected_hits(bases: &[u8], cutoff: i32) -> f64 {
    if cutoff > bases.len() as i32 {
        return 0.0;
    }
    let ambiguous = ambiguous_count(bases);
    let definite = (bases.len() as i32 - ambiguous).max(1);
    let steepness = 0.55 + 13.0 / f64::from(definite);
    READ_LEN * (-7.9 - steepness * f64::from(cutoff - ambiguous - 7)).exp()
}

/// The lowest cutoff that keeps one of `patterns` within its part of the budget, or else the
/// perfect score.
///
/// It is never under a third of the length: a true hit scores far more, and a long adapter may
/// well share a simple repeat with the read.
pub(super) fn default_cutoff(bases: &[u8], patterns: usize) -> i32 {
    let perfect = bases.len() as i32;
    let allowed = DEFAULT_BUDGET / patterns as f64;
    (perfect / 3..perfect)
        .find(|&cutoff| expected_hits(bases, cutoff) <= allowed)
        .unwrap_or(perfect)
}

fn ambiguous_count(bases: &[u8]) -> i32 {
    bases.iter().filter(|set| !set.is_power_of_two()).count() as i32
}
