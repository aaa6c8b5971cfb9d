//! The choice of vector instructions, made at run time.

pub use fearless_simd::Level;

/// Every instruction set that this CPU offers, so that tests and benchmarks can try each.
///
/// ```
/// assert!(!strandkit_dna::simd::levels().is_empty());
/// ```
pub fn levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if best.as_sse2().is_some() {
        let offered = [
            best.as_sse2().map(Level::Sse2),
            best.as_sse4_2().map(Level::Sse4_2),
            best.as_avx2().map(Level::Avx2),
            best.as_avx512().map(Level::Avx512),
        ];
        return offered.into_iter().flatten().collect();
    }
    vec![best]
}

/// The settings of this crate's property tests: the same cases on every run.
#[cfg(test)]
pub(crate) fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
