//! The next permutation in lexicographic order, in place (Narayana Pandita's algorithm).
//!
//! Equal items are not told apart, so each distinct arrangement comes once.

use std::cmp::Ordering;

/// Steps to the next permutation. After the last, it sorts the items again and returns `false`.
///
/// Time O(n), space O(1).
///
/// ```
/// use strandkit_strings::permutation;
///
/// let mut items = *b"aba";
/// assert!(permutation::next(&mut items));
/// assert_eq!(&items, b"baa");
/// assert!(!permutation::next(&mut items));
/// assert_eq!(&items, b"aab");
/// ```
pub fn next<T: Ord>(items: &mut [T]) -> bool {
    next_by(items, T::cmp)
}

/// [`next`] with a comparator. The reversed order gives the previous permutation.
///
/// ```
/// let mut items = [2, 1, 3];
/// strandkit_strings::permutation::next_by(&mut items, |a, b| b.cmp(a));
/// assert_eq!(items, [1, 3, 2]);
/// ```
pub fn next_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) -> bool {
    let last_rise = items
        .windows(2)
        .rposition(|pair| compare(&pair[0], &pair[1]).is_lt());
    let Some(pivot) = last_rise else {
        items.reverse();
        return false;
    };
    let (head, falling) = items.split_at_mut(pivot + 1);
    falling.reverse();
    let successor = falling
        .iter_mut()
        .find(|item| compare(&head[pivot], item).is_lt());
    if let Some(successor) = successor {
        std::mem::swap(&mut head[pivot], successor);
    }
    true
}
