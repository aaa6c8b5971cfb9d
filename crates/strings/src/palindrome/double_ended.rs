//! Takes an item from each end of an iterator, so a linked list needs no indexing.

/// Whether the items are the same from either end.
///
/// Time O(n), space O(1).
///
/// ```
/// use std::collections::LinkedList;
/// use strandkit_strings::palindrome::double_ended;
///
/// assert!(double_ended::is_palindrome(&LinkedList::from([1, 2, 1])));
/// assert!(double_ended::is_palindrome("été".chars()));
/// ```
pub fn is_palindrome(
    items: impl IntoIterator<Item: PartialEq, IntoIter: DoubleEndedIterator>,
) -> bool {
    let mut items = items.into_iter().fuse();
    while let (Some(first), Some(last)) = (items.next(), items.next_back()) {
        if first != last {
            return false;
        }
    }
    true
}
