//! Insertion sort: move each item back to its place among those before it.

use std::cmp::Ordering;

/// Sorts. Stable. Time O(n²), and O(n) on sorted input; space O(1).
///
/// ```
/// let mut items = [3, 1, 2];
/// strandkit_strings::sort::insertion::sort(&mut items);
/// assert_eq!(items, [1, 2, 3]);
/// ```
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// [`sort`] with a comparator.
///
/// ```
/// let mut words = ["three", "a", "of"];
/// strandkit_strings::sort::insertion::sort_by(&mut words, |a, b| a.len().cmp(&b.len()));
/// assert_eq!(words, ["a", "of", "three"]);
/// ```
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    for next in 1..items.len() {
        let before = items[..next]
            .iter()
            .rposition(|item| compare(item, &items[next]).is_le());
        let place = before.map_or(0, |before| before + 1);
        items[place..=next].rotate_right(1);
    }
}
