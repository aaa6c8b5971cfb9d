//! For a stream or a singly linked list, which can be read once and in one direction.
//!
//! The middle is not known until the end, so the items are kept. The first half then serves as a
//! stack, which gives its items back in the order that the second half must have.

/// Whether the items would be the same from the other end.
///
/// Time O(n), space O(n).
///
/// ```
/// use strandkit_strings::palindrome::forward_only;
///
/// let (sender, receiver) = std::sync::mpsc::channel();
/// [1, 2, 2, 1].into_iter().for_each(|item| sender.send(item).unwrap());
/// drop(sender);
/// assert!(forward_only::is_palindrome(receiver));
/// ```
pub fn is_palindrome(items: impl IntoIterator<Item: PartialEq>) -> bool {
    let seen: Vec<_> = items.into_iter().collect();
    let stack = seen[..seen.len() / 2].iter().rev();
    stack.eq(&seen[seen.len().div_ceil(2)..])
}
