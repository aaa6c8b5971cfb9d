//! The table's recurrence, keeping only the previous row and the current one.

use std::hash::Hash;

use super::ties::Ties;

/// All the distinct longest common substrings.
///
/// Time O(nm), space O(m) and the ties.
///
/// ```
/// use strandkit_strings::common_substring::two_rows;
/// assert_eq!(two_rows::longest(b"ABAB", b"BABA"), [b"ABA", b"BAB"]);
/// ```
pub fn longest<'a, T: Eq + Hash>(a: &'a [T], b: &[T]) -> Vec<&'a [T]> {
    let mut previous = vec![0; b.len() + 1];
    let mut current = previous.clone();
    let mut ties = Ties::default();
    for (i, x) in a.iter().enumerate() {
        let mut best = 0;
        for ((y, diagonal), cell) in b.iter().zip(&previous).zip(&mut current[1..]) {
            *cell = (diagonal + 1) * usize::from(x == y);
            best = best.max(*cell);
        }
        ties.offer(i + 1, best);
        std::mem::swap(&mut previous, &mut current);
    }
    ties.distinct(a)
}
