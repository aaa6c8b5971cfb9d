//! Knuth–Morris–Pratt: after a mismatch, go on from the longest border of what has matched, so
//! that the text is never read twice.

use super::everywhere;

/// The starts of all the matches.
///
/// Time O(n + m), space O(m) and the matches.
///
/// ```
/// use strandkit_strings::search::knuth_morris_pratt;
/// assert_eq!(knuth_morris_pratt::find_all(b"ATATAT", b"ATA"), [0, 2]);
/// ```
pub fn find_all<T: Eq>(text: &[T], pattern: &[T]) -> Vec<usize> {
    if pattern.is_empty() {
        return everywhere(text);
    }
    matches(text, pattern).collect()
}

/// For each non-empty prefix, the length of its longest proper prefix that is also its suffix.
///
/// Time O(n), space O(n).
///
/// ```
/// use strandkit_strings::search::knuth_morris_pratt;
/// assert_eq!(knuth_morris_pratt::failure_function(b"ababc"), [0, 0, 1, 2, 0]);
/// ```
pub fn failure_function<T: Eq>(pattern: &[T]) -> Vec<usize> {
    let mut borders = vec![0; pattern.len()];
    for end in 1..pattern.len() {
        borders[end] = advance(pattern, &borders, borders[end - 1], &pattern[end]);
    }
    borders
}

/// The matches of a pattern that is not empty, as they are found.
pub(super) fn matches<T: Eq>(text: &[T], pattern: &[T]) -> impl Iterator<Item = usize> {
    let borders = failure_function(pattern);
    let mut matched = 0;
    text.iter().enumerate().filter_map(move |(at, item)| {
        matched = advance(pattern, &borders, matched, item);
        (matched == pattern.len()).then(|| {
            matched = borders[matched - 1];
            at + 1 - pattern.len()
        })
    })
}

/// How much of the pattern matches once `item` follows `matched` items of it.
fn advance<T: Eq>(pattern: &[T], borders: &[usize], mut matched: usize, item: &T) -> usize {
    while matched > 0 && pattern[matched] != *item {
        matched = borders[matched - 1];
    }
    matched + usize::from(pattern[matched] == *item)
}
