//! Quicksort with Lomuto's partition.
//!
//! Three things keep it from its textbook failures. The pivot is pseudo-random, for sorted input.
//! Items equal to the pivot are set aside, for repeats. Only the smaller side is recursed into,
//! so the depth is logarithmic whatever happens.

use std::cmp::Ordering;

/// Sorts. Not stable. Time O(n log n) expected, and O(n²) on input made against its pivots;
/// space O(log n).
///
/// ```
/// let mut items = [3, 1, 2];
/// strandkit_strings::sort::quick::sort(&mut items);
/// assert_eq!(items, [1, 2, 3]);
/// ```
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// [`sort`] with a comparator.
///
/// ```
/// let mut words = ["three", "a", "of"];
/// strandkit_strings::sort::quick::sort_by(&mut words, |a, b| a.len().cmp(&b.len()));
/// assert_eq!(words, ["a", "of", "three"]);
/// ```
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    descend(items, &mut 0, &mut compare);
}

fn descend<T>(mut items: &mut [T], seed: &mut u64, compare: &mut impl FnMut(&T, &T) -> Ordering) {
    while items.len() > 1 {
        let last = items.len() - 1;
        items.swap(random_below(items.len(), seed), last);
        let (others, pivot) = items.split_at_mut(last);
        let less = partition(others, |item| compare(item, &pivot[0]).is_lt());
        // Many repeats of the pivot show as a lopsided split; only then is a second pass worth it.
        let mut equal = 0;
        if less <= last / 8 {
            equal = partition(&mut others[less..], |item| compare(item, &pivot[0]).is_eq());
        }
        items.swap(less + equal, last);

        let (left, rest) = items.split_at_mut(less);
        let right = &mut rest[equal + 1..];
        let (smaller, larger) = if left.len() < right.len() {
            (left, right)
        } else {
            (right, left)
        };
        descend(smaller, seed, compare);
        items = larger;
    }
}

/// Lomuto's partition: moves the chosen items to the front, and returns how many they are.
fn partition<T>(items: &mut [T], mut is_chosen: impl FnMut(&T) -> bool) -> usize {
    let mut chosen = 0;
    for at in 0..items.len() {
        // Swapping either way spares a branch that cannot be predicted.
        let advance = usize::from(is_chosen(&items[at]));
        items.swap(chosen, at);
        chosen += advance;
    }
    chosen
}

/// Knuth's linear congruential generator, scaled by its high bits.
fn random_below(bound: usize, seed: &mut u64) -> usize {
    *seed = seed
        .wrapping_mul(6_364_136_223_846_793_005)
        .wrapping_add(1_442_695_040_888_963_407);
    ((u128::from(*seed) * bound as u128) >> 64) as usize
}
