//! Bubble sort: swap neighbours that are out of order, until none is.

use std::cmp::Ordering;

/// Sorts, and returns the number of swaps, which is the number of pairs that were out of order.
///
/// Stable. Time O(n²), and O(n) on sorted input; space O(1).
///
/// ```
/// let mut items = [3, 1, 2];
/// assert_eq!(strandkit_strings::sort::bubble::sort(&mut items), 2);
/// assert_eq!(items, [1, 2, 3]);
/// ```
pub fn sort<T: Ord>(items: &mut [T]) -> u64 {
    sort_by(items, T::cmp)
}

/// [`sort`] with a comparator.
///
/// ```
/// let mut words = ["three", "a", "of"];
/// strandkit_strings::sort::bubble::sort_by(&mut words, |a, b| a.len().cmp(&b.len()));
/// assert_eq!(words, ["a", "of", "three"]);
/// ```
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) -> u64 {
    let mut swaps = 0;
    let mut unsorted = items.len();
    while unsorted > 1 {
        let mut last_swap = 0;
        for at in 1..unsorted {
            if compare(&items[at - 1], &items[at]).is_gt() {
                items.swap(at - 1, at);
                swaps += 1;
                last_swap = at;
            }
        }
        unsorted = last_swap;
    }
    swaps
}
