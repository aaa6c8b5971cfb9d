//! Boyer–Moore: compare from the pattern's end, and shift by the better of the bad-character and
//! good-suffix rules. Galil's rule keeps it linear when matches overlap.

use std::hash::Hash;

use super::{everywhere, z_array};
use crate::alphabet::Alphabet;

/// The starts of all the matches.
///
/// Time O(n + m), with n / m comparisons at best; space O(m) and the matches.
///
/// ```
/// use strandkit_strings::search::boyer_moore;
/// assert_eq!(boyer_moore::find_all(b"here is a simple example", b"example"), [17]);
/// ```
pub fn find_all<T: Eq + Hash>(text: &[T], pattern: &[T]) -> Vec<usize> {
    if pattern.is_empty() {
        return everywhere(text);
    }
    let alphabet = Alphabet::of(pattern);
    let mut last_end = vec![0; alphabet.size()];
    for (end, item) in (1..).zip(pattern) {
        last_end[alphabet.rank(item)] = end;
    }
    let shifts = good_suffix_shifts(pattern);
    let period = shifts[pattern.len()];

    let mut starts = Vec::new();
    let (mut start, mut known) = (0, 0);
    while let Some(window) = text.get(start..start + pattern.len()) {
        match (known..pattern.len()).rfind(|&at| window[at] != pattern[at]) {
            Some(at) => {
                let bad_character = (at + 1).saturating_sub(last_end[alphabet.rank(&window[at])]);
                start += bad_character.max(shifts[pattern.len() - 1 - at]);
                known = 0;
            }
            None => {
                starts.push(start);
                start += period;
                known = pattern.len() - period;
            }
        }
    }
    starts
}

/// For each number of items matched at the end, the least shift that could match.
fn good_suffix_shifts<T: Eq>(pattern: &[T]) -> Vec<usize> {
    let length = pattern.len();
    // Entry `shift` is how much of the pattern's end agrees with the pattern so shifted.
    let agreeing = z_array::of(&pattern.iter().rev().collect::<Vec<_>>());

    // A shift that is a period suits every match at least as long as what overlaps.
    let mut shifts = vec![length; length + 1];
    for matched in 1..=length {
        let shift = length - matched;
        let is_period = shift > 0 && agreeing[shift] == matched;
        shifts[matched] = if is_period {
            shift
        } else {
            shifts[matched - 1]
        };
    }
    // Any other suits the one match that fails at the same place as it does.
    for (shift, &matched) in agreeing.iter().enumerate().skip(1) {
        shifts[matched] = shifts[matched].min(shift);
    }
    shifts
}
