//! The vector search of [`memchr::memmem`] for bytes, and Knuth–Morris–Pratt for other items.

use castaway::cast;
use memchr::memmem::Finder;

use super::{everywhere, knuth_morris_pratt};

/// The start of the first match.
///
/// Time O(n + m), space O(m).
///
/// ```
/// use strandkit_strings::search;
/// assert_eq!(search::find(b"TTGAATTC", b"GAATTC"), Some(2));
/// assert_eq!(search::find(&[1, 2, 3], &[3, 2]), None);
/// ```
pub fn find<T: Eq>(text: &[T], pattern: &[T]) -> Option<usize> {
    match (cast!(text, &[u8]), cast!(pattern, &[u8])) {
        _ if pattern.is_empty() => Some(0),
        (Ok(text), Ok(pattern)) => memchr::memmem::find(text, pattern),
        _ => knuth_morris_pratt::matches(text, pattern).next(),
    }
}

/// The starts of all the matches, overlapping ones included.
///
/// Time O(n + m), space O(m) and the matches.
///
/// ```
/// use strandkit_strings::search;
/// assert_eq!(search::find_all(b"ATATAT", b"ATA"), [0, 2]);
/// ```
pub fn find_all<T: Eq>(text: &[T], pattern: &[T]) -> Vec<usize> {
    match (cast!(text, &[u8]), cast!(pattern, &[u8])) {
        _ if pattern.is_empty() => everywhere(text),
        (Ok(text), Ok(pattern)) => find_all_bytes(text, pattern),
        _ => knuth_morris_pratt::find_all(text, pattern),
    }
}

/// Restarting `memmem` after each match would cost O(nm) on repeats. A match recurs for as long as the
/// text keeps the pattern's period, and any other is at least half a pattern away.
fn find_all_bytes(text: &[u8], pattern: &[u8]) -> Vec<usize> {
    let finder = Finder::new(pattern);
    let border = knuth_morris_pratt::failure_function(pattern)[pattern.len() - 1];
    let period = pattern.len() - border;

    let mut starts = Vec::new();
    let mut from = 0;
    while let Some(offset) = finder.find(&text[from..]) {
        let first = from + offset;
        let onwards = text[first + pattern.len()..]
            .iter()
            .zip(&text[first + border..]);
        let repeats = onwards
            .take_while(|(byte, earlier)| byte == earlier)
            .count()
            / period;
        starts.extend((0..=repeats).map(|repeat| first + repeat * period));
        from = first + (repeats + 1) * period;
    }
    starts
}
