//! Anagrams: the same items, as often, in any order.

use std::hash::Hash;

use crate::alphabet::Alphabet;

/// Whether one slice is a rearrangement of the other.
///
/// Time O(n), space O(distinct items).
///
/// ```
/// use strandkit_strings::window;
/// assert!(window::is_anagram(b"listen", b"silent"));
/// assert!(!window::is_anagram(b"aab", b"abb"));
/// ```
pub fn is_anagram<T: Eq + Hash>(a: &[T], b: &[T]) -> bool {
    a.len() == b.len() && !find_anagrams(a, b).is_empty()
}

/// The starts of the windows of `text` that are anagrams of `pattern`.
///
/// Time O(n + m), space O(distinct items of the pattern) and the matches.
///
/// ```
/// use strandkit_strings::window;
/// assert_eq!(window::find_anagrams(b"cbaebabacd", b"abc"), [0, 6]);
/// ```
pub fn find_anagrams<T: Eq + Hash>(text: &[T], pattern: &[T]) -> Vec<usize> {
    let Some((first, entering)) = text.split_at_checked(pattern.len()) else {
        return Vec::new();
    };
    let alphabet = Alphabet::of(pattern);
    // For each item, the window's count less the pattern's; and the sum of those above zero.
    let mut surplus = vec![0_isize; alphabet.size()];
    let mut excess = 0_usize;
    let mut exchange = |old: &T, new: &T| {
        let (old, new) = (alphabet.rank(old), alphabet.rank(new));
        excess -= usize::from(surplus[old] > 0);
        surplus[old] -= 1;
        surplus[new] += 1;
        excess += usize::from(surplus[new] > 0);
        excess == 0
    };

    // The window begins as the pattern itself, and is turned into the start of the text.
    let first_matches = pattern
        .iter()
        .zip(first)
        .fold(true, |_, (old, new)| exchange(old, new));
    let mut starts = Vec::from_iter(first_matches.then_some(0));
    for (start, (old, new)) in (1..).zip(text.iter().zip(entering)) {
        if exchange(old, new) {
            starts.push(start);
        }
    }
    starts
}
