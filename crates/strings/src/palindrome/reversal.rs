//! The definition: make a reversed copy, and compare.

/// Whether the slice is its own reverse.
///
/// Time O(n), even if the ends differ; space O(n).
///
/// ```
/// use strandkit_strings::palindrome::reversal;
/// assert!(reversal::is_palindrome(b"racecar"));
/// ```
pub fn is_palindrome<T: PartialEq + Clone>(items: &[T]) -> bool {
    let reversed: Vec<T> = items.iter().rev().cloned().collect();
    reversed == items
}
