//! Merge sort: sort each half, then merge them through a copy of the first.

use std::cmp::Ordering;

/// Sorts. Stable. Time O(n log n), and O(n) on sorted input; space O(n).
///
/// ```
/// let mut items = [3, 1, 2];
/// strandkit_strings::sort::merge::sort(&mut items);
/// assert_eq!(items, [1, 2, 3]);
/// ```
pub fn sort<T: Ord + Clone>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// [`sort`] with a comparator.
///
/// ```
/// let mut words = ["three", "a", "of"];
/// strandkit_strings::sort::merge::sort_by(&mut words, |a, b| a.len().cmp(&b.len()));
/// assert_eq!(words, ["a", "of", "three"]);
/// ```
pub fn sort_by<T: Clone>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    let mut first_half = Vec::with_capacity(items.len() / 2);
    descend(items, &mut first_half, &mut compare);
}

fn descend<T: Clone>(
    items: &mut [T],
    first_half: &mut Vec<T>,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) {
    let middle = items.len() / 2;
    if middle == 0 {
        return;
    }
    descend(&mut items[..middle], first_half, compare);
    descend(&mut items[middle..], first_half, compare);
    if compare(&items[middle - 1], &items[middle]).is_le() {
        return;
    }

    first_half.extend_from_slice(&items[..middle]);
    let (mut place, mut right) = (0, middle);
    for left in first_half.drain(..) {
        while right < items.len() && compare(&items[right], &left).is_lt() {
            items.swap(place, right);
            (place, right) = (place + 1, right + 1);
        }
        items[place] = left;
        place += 1;
    }
}
