//! Sites that are their own reverse complement, as most restriction sites are: `GAATTC`.
//!
//! Case is ignored and U pairs as T. Ambiguous bases pair with nothing, so a site has an even
//! length and no gap.

use std::ops::Range;

use strandkit_dna::alphabet::{base_set, complement_set};
use strandkit_strings::palindromic_substrings::{Manacher, Palindromes};

/// Whether all of `sequence` is its own reverse complement. The empty sequence is.
///
/// Time O(n), space O(1).
///
/// ```
/// use strandkit_palindromes::sites::is_site;
/// assert!(is_site(b"GAATTC"));
/// assert!(!is_site(b"GAAAAG"));
/// ```
pub fn is_site(sequence: &[u8]) -> bool {
    let mut mirrored = sequence.iter().zip(sequence.iter().rev());
    mirrored.all(|(left, right)| pairs(left, right))
}

/// The sites of one sequence, by Manacher's algorithm.
///
/// Time O(n) to build, space 8 bytes a base.
///
/// ```
/// use strandkit_palindromes::sites::Sites;
///
/// let sites = Sites::new(b"CCGAATTCC");
/// assert!(sites.all().eq([3..7, 2..8]));
/// assert!(sites.at_least(6).eq(Some(2..8)));
/// assert!(sites.is_site(2..8));
/// ```
#[derive(Clone, Debug)]
pub struct Sites(Manacher);

impl Sites {
    /// The shortest site that [`all`](Self::all) gives.
    pub const DEFAULT_LENGTH: usize = 4;

    /// Indexes the sequence.
    pub fn new(sequence: &[u8]) -> Self {
        Self(Manacher::with_pairing(sequence, pairs))
    }

    /// Whether a range is its own reverse complement, in O(1). One outside the sequence is not.
    pub fn is_site(&self, range: Range<usize>) -> bool {
        self.0.is_palindrome(range)
    }

    /// The sites of at least [`DEFAULT_LENGTH`](Self::DEFAULT_LENGTH) bases.
    pub fn all(&self) -> impl Iterator<Item = Range<usize>> {
        self.at_least(Self::DEFAULT_LENGTH)
    }

    /// The sites of at least `length` bases, those inside longer ones too: by centre from left to
    /// right, then shortest first.
    ///
    /// Time O(n) and the output.
    pub fn at_least(&self, length: usize) -> impl Iterator<Item = Range<usize>> {
        self.0.at_least(length)
    }
}

fn pairs(&left: &u8, &right: &u8) -> bool {
    let bases = base_set(left);
    bases.is_power_of_two() && complement_set(bases) == base_set(right)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn equals_its_reverse_complement(site: &str) -> bool {
        let site = site.to_uppercase().replace('U', "T");
        let complement = |base| "ACGT".find(base).map(|at| char::from(b"TGCA"[at]));
        site.chars()
            .rev()
            .map(complement)
            .eq(site.chars().map(Some))
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(6),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn sites_agree_with_brute_force(dna in "([ATatu]|AT|CG|[CGNSW-]){0,20}", least in 1..8_usize) {
            let sites = Sites::new(dna.as_bytes());
            let mut expected = Vec::new();
            for range in (0..=dna.len()).flat_map(|end| (0..=end).map(move |start| start..end)) {
                let answer = equals_its_reverse_complement(&dna[range.clone()]);
                prop_assert_eq!(sites.is_site(range.clone()), answer);
                prop_assert_eq!(is_site(dna[range.clone()].as_bytes()), answer);
                expected.extend((answer && range.len() >= least).then_some(range));
            }
            expected.sort_by_key(|range| (range.start + range.end, range.len()));
            prop_assert_eq!(sites.at_least(least).collect::<Vec<_>>(), expected);
        }
    }
}
