//! How often random DNA reaches a score, and the cutoffs that follow from that.

/// The read length for which chance is reckoned.
pub(super) const READ_LEN: f64 = 4000.0;

/// Chance hits that a read may expect from all the default cutoffs together. Genomes are less
/// even than random DNA, so this is well under the 1% that is promised.
const DEFAULT_BUDGET: f64 = 0.003;

/// Genomes are full of tandem repeats with a unit of up to this many bases.
const LONGEST_UNIT: usize = 4;

/// A tandem repeat is counted once it has gone on for this many bases after its first unit.
const SHORTEST_REPEAT: usize = 5;

/// Fewer counted bases than this turn up in any adapter, and the fitted rates allow for them.
const FEWEST_REPEATED: usize = 3;

/// The share of random reads with a hit of any of these patterns, each with its cutoff.
pub(super) fn flagged_share<'a>(patterns: impl Iterator<Item = (&'a [u8], i32)>) -> f64 {
    let hits = patterns.map(|(bases, cutoff)| expected_hits(bases)(cutoff));
    1.0 - (-hits.sum::<f64>()).exp()
}

/// The expected number of chance hits in one read, for one strand of one adapter, by cutoff.
///
/// The rate per base falls exponentially with the cutoff, and more steeply for a short adapter.
/// The constants are fitted to random adapters of 12 to 100 bases on random reads.
fn expected_hits(bases: &[u8]) -> impl Fn(i32) -> f64 {
    let free = free_points(bases);
    let definite = (bases.len() as i32 - free).max(1);
    let steepness = 0.55 + 13.0 / f64::from(definite);
    move |cutoff| READ_LEN * (-7.9 - steepness * f64::from(cutoff - free - 7)).exp()
}

/// The lowest cutoff that keeps one of `patterns` within its part of the budget, or else the
/// perfect score.
///
/// It is never under a third of the length: a true hit scores far more, and a long adapter may
/// well share a simple repeat with the read.
pub(super) fn default_cutoff(bases: &[u8], patterns: usize) -> i32 {
    let perfect = bases.len() as i32;
    let allowed = DEFAULT_BUDGET / patterns as f64;
    let expected_hits = expected_hits(bases);
    (perfect / 3..perfect)
        .find(|&cutoff| expected_hits(cutoff) <= allowed)
        .unwrap_or(perfect)
}

/// The positions that are no evidence of the adapter: ambiguous codes, and the bulk of a simple
/// repeat such as a primer's poly-T. Taking them as matched errs on the side of more hits.
fn free_points(bases: &[u8]) -> i32 {
    let ambiguous = bases.iter().filter(|set| !set.is_power_of_two()).count();
    let repeated = |unit: usize| {
        let repeats = |span: &&[u8]| {
            span[unit..] == span[..SHORTEST_REPEAT] && span.iter().all(|set| set.is_power_of_two())
        };
        bases
            .windows(unit + SHORTEST_REPEAT)
            .filter(repeats)
            .count()
    };
    let counts = (1..=LONGEST_UNIT).map(repeated);
    let repeated = counts.filter(|&count| count >= FEWEST_REPEATED).max();
    (ambiguous + repeated.unwrap_or(0)) as i32
}
