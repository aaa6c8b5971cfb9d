use std::cmp::Ordering;

use proptest::collection::vec;
use proptest::prelude::*;
use strandkit_strings::sort::*;

use crate::config;

/// A key, and the position that it began at.
type Item = (u8, usize);
type Sort = fn(&mut [Item], fn(&Item, &Item) -> Ordering);

const STABLE: [Sort; 3] = [merge::sort_by, insertion::sort_by, |items, compare| {
    bubble::sort_by(items, compare);
}];
const UNSTABLE: [Sort; 2] = [quick::sort_by, selection::sort_by];

fn falling_keys(a: &Item, b: &Item) -> Ordering {
    b.0.cmp(&a.0)
}

fn sorted_by(sort: Sort, keys: &[u8]) -> Vec<Item> {
    let mut items: Vec<Item> = keys.iter().copied().zip(0..).collect();
    sort(&mut items, falling_keys);
    items
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_variant_agrees_with_the_standard_library(keys in vec(0..12_u8, 0..80)) {
        let expected = sorted_by(<[Item]>::sort_by, &keys);
        for sort in STABLE {
            assert_eq!(sorted_by(sort, &keys), expected);
        }
        for sort in UNSTABLE {
            let mut items = sorted_by(sort, &keys);
            assert!(items.is_sorted_by(|a, b| falling_keys(a, b).is_le()));
            items.chunk_by_mut(|a, b| a.0 == b.0).for_each(<[Item]>::sort);
            assert_eq!(items, expected);
        }
    }

    #[test]
    fn bubble_swaps_once_for_each_inversion(mut keys in vec(0..12_u8, 0..40)) {
        let inversions = (0..keys.len()).map(|at| keys[..at].iter().filter(|&&key| key > keys[at]).count());
        let inversions = inversions.sum::<usize>() as u64;
        assert_eq!(bubble::sort(&mut keys), inversions);
    }
}

#[test]
fn the_unstable_variants_do_reorder_equal_items() {
    let keys = [0, 0, 0, 1, 0, 1, 1, 0];
    for sort in UNSTABLE {
        assert_ne!(sorted_by(sort, &keys), sorted_by(<[Item]>::sort_by, &keys));
    }
}

#[test]
fn quicksort_survives_a_million_sorted_or_equal_items() {
    for mut items in [(0..1_000_000).collect(), vec![7_u32; 1_000_000]] {
        let mut comparisons = 0;
        quick::sort_by(&mut items, |a, b| {
            comparisons += 1;
            a.cmp(b)
        });
        assert!(items.is_sorted());
        assert!(comparisons < 40_000_000, "{comparisons} comparisons");
    }
}
