//! Ranges by centre and radius, which treats odd and even lengths alike.
//!
//! The centre of `start..end` is `start + end`: even on a border between items, odd on an item.
//! The radius is half the length, rounded up.

use std::ops::Range;

#[inline]
pub(super) fn range(centre: usize, radius: usize) -> Range<usize> {
    centre.div_ceil(2) - radius..centre / 2 + radius
}

/// The largest radius that stays inside `length` items.
#[inline]
pub(super) fn widest(centre: usize, length: usize) -> usize {
    centre.div_ceil(2).min(length - centre / 2)
}

/// Grows a radius for as long as the next two items pair.
#[inline]
pub(super) fn expand<T>(
    items: &[T],
    centre: usize,
    radius: usize,
    pairs: impl Fn(&T, &T) -> bool,
) -> usize {
    let Range { start, end } = range(centre, radius);
    let outwards = items[..start].iter().rev().zip(&items[end..]);
    radius
        + outwards
            .take_while(|(left, right)| pairs(left, right))
            .count()
}

/// Every range that is not empty, by centre and then by radius.
pub(super) fn all_ranges(length: usize) -> impl Iterator<Item = Range<usize>> {
    (0..2 * length)
        .flat_map(move |centre| (0..widest(centre, length)).map(move |r| range(centre, r + 1)))
}

#[inline]
pub(super) fn is_inside(range: &Range<usize>, length: usize) -> bool {
    range.start <= range.end && range.end <= length
}
