//! Selection sort: swap the least of the remaining items to the front.

use std::cmp::Ordering;

/// Sorts with fewer than n swaps. Not stable. Time O(n²) on any input, space O(1).
///
/// ```
/// let mut items = [3, 1, 2];
/// strandkit_strings::sort::selection::sort(&mut items);
/// assert_eq!(items, [1, 2, 3]);
/// ```
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// [`sort`] with a comparator.
///
/// ```
/// let mut words = ["three", "a", "of"];
/// strandkit_strings::sort::selection::sort_by(&mut words, |a, b| a.len().cmp(&b.len()));
/// assert_eq!(words, ["a", "of", "three"]);
/// ```
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    for place in 0..items.len().saturating_sub(1) {
        let mut least = place;
        for at in place + 1..items.len() {
            if compare(&items[at], &items[least]).is_lt() {
                least = at;
            }
        }
        items.swap(place, least);
    }
}
