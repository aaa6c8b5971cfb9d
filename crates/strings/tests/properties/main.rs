//! One suite a family, which holds all its variants to brute force.

mod common_subsequence;
mod common_substring;
mod cycle;
mod lcs_distance;
mod palindrome;
mod palindromic_subsequences;
mod palindromic_substrings;
mod permutation;
mod search;
mod sort;
mod text;
mod window;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Up to `longest` bytes over one to four letters, as small alphabets make the hard cases.
fn bytes(longest: usize) -> impl Strategy<Value = Vec<u8>> {
    (1..=4_u8).prop_flat_map(move |letters| vec(b'a'..b'a' + letters, 0..=longest))
}

/// The same items in a type that takes no path special to bytes.
fn widened(bytes: &[u8]) -> Vec<u32> {
    bytes.iter().map(|&byte| u32::from(byte) << 8).collect()
}

/// Every subsequence, with repeats.
fn subsequences(items: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..1_u32 << items.len()).map(|chosen| {
        let indices = (0..items.len()).filter(|index| chosen >> index & 1 == 1);
        indices.map(|index| items[index]).collect()
    })
}

fn is_own_reverse<T: Eq>(items: &[T]) -> bool {
    items.iter().eq(items.iter().rev())
}
