//! The Z array: at each position, how long a prefix begins again there.

use std::ops::Range;

use super::everywhere;

/// The Z array. Its first entry is the whole length.
///
/// Time O(n), space O(n).
///
/// ```
/// use strandkit_strings::search::z_array;
/// assert_eq!(z_array::of(b"aabxaab"), [7, 1, 0, 0, 3, 1, 0]);
/// ```
pub fn of<T: Eq>(items: &[T]) -> Vec<usize> {
    let mut z = vec![items.len(); items.len()];
    let mut rightmost = 0..0;
    for at in 1..items.len() {
        z[at] = prefix_at(items, at, items, &z, &mut rightmost);
    }
    z
}

/// The starts of all the matches. No separator between pattern and text is needed.
///
/// Time O(n + m), space O(m) and the matches.
///
/// ```
/// use strandkit_strings::search::z_array;
/// assert_eq!(z_array::find_all(b"ATATAT", b"ATA"), [0, 2]);
/// ```
pub fn find_all<T: Eq>(text: &[T], pattern: &[T]) -> Vec<usize> {
    if pattern.is_empty() {
        return everywhere(text);
    }
    let z = of(pattern);
    let mut rightmost = 0..0;
    (0..text.len())
        .filter(|&at| prefix_at(text, at, pattern, &z, &mut rightmost) == pattern.len())
        .collect()
}

/// The lengths of the prefixes that are also suffixes, shortest first. Neither the empty prefix
/// nor the whole slice counts.
///
/// Time O(n), space O(n).
///
/// ```
/// use strandkit_strings::search::z_array;
/// assert_eq!(z_array::borders(b"abacaba"), [1, 3]);
/// ```
pub fn borders<T: Eq>(items: &[T]) -> Vec<usize> {
    let z = of(items);
    (1..items.len())
        .filter(|&length| z[items.len() - length] == length)
        .collect()
}

/// How long a prefix of `pattern` stands at `at`. Inside `rightmost`, the match that reaches
/// furthest, the answer is copied from the pattern's own array.
fn prefix_at<T: Eq>(
    text: &[T],
    at: usize,
    pattern: &[T],
    z: &[usize],
    rightmost: &mut Range<usize>,
) -> usize {
    let mut length = 0;
    if at < rightmost.end {
        length = z[at - rightmost.start].min(rightmost.end - at);
    }
    let rest = text[at + length..].iter().zip(&pattern[length..]);
    length += rest.take_while(|(x, y)| x == y).count();
    if at + length > rightmost.end {
        *rightmost = at..at + length;
    }
    length
}
