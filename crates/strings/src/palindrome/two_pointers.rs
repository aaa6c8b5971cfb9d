//! Two indices that walk towards each other.

/// Whether the slice is its own reverse.
///
/// Time O(n), space O(1).
///
/// ```
/// use strandkit_strings::palindrome::two_pointers;
/// assert!(two_pointers::is_palindrome(b"racecar"));
/// ```
pub fn is_palindrome<T: PartialEq>(items: &[T]) -> bool {
    let (mut left, mut right) = (0, items.len().saturating_sub(1));
    while left < right {
        if items[left] != items[right] {
            return false;
        }
        (left, right) = (left + 1, right - 1);
    }
    true
}
