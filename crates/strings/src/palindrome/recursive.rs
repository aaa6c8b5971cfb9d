//! A palindrome is two equal ends around a palindrome.

use crate::Error;
use crate::limits::check_depth;

/// Whether the slice is its own reverse.
///
/// Time O(n), space O(n) of stack.
///
/// # Errors
/// [`Error::TooDeep`] if n / 2 is past the limit.
///
/// ```
/// use strandkit_strings::palindrome::recursive;
/// assert_eq!(recursive::is_palindrome(b"racecar"), Ok(true));
/// ```
pub fn is_palindrome<T: PartialEq>(items: &[T]) -> Result<bool, Error> {
    check_depth(items.len() / 2)?;
    Ok(descend(items))
}

fn descend<T: PartialEq>(items: &[T]) -> bool {
    match items {
        [first, inner @ .., last] => first == last && descend(inner),
        _ => true,
    }
}
