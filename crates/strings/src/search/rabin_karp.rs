//! Rabin–Karp: roll a hash along the text, and compare the items only where it agrees.

use std::hash::Hash;

use super::everywhere;
use crate::alphabet::Alphabet;

/// Odd, so that no item is ever shifted out of a hash taken modulo 2⁶⁴.
const BASE: u64 = 0x9E37_79B9_7F4A_7C15;

/// The starts of all the matches. Each is verified, so a collision costs only time.
///
/// Time O(n + m · matches) expected and O(nm) at worst, space O(m) and the matches.
///
/// ```
/// use strandkit_strings::search::rabin_karp;
/// assert_eq!(rabin_karp::find_all(b"ATATAT", b"ATA"), [0, 2]);
/// ```
pub fn find_all<T: Eq + Hash>(text: &[T], pattern: &[T]) -> Vec<usize> {
    let Some(last) = pattern.len().checked_sub(1) else {
        return everywhere(text);
    };
    let alphabet = Alphabet::of(pattern);
    let digit = |item| alphabet.rank(item) as u64;
    let append = |hash: u64, item| hash.wrapping_mul(BASE).wrapping_add(digit(item));
    let wanted = pattern.iter().fold(0, append);
    let first_weight = (0..last).fold(1_u64, |weight, _| weight.wrapping_mul(BASE));

    let mut starts = Vec::new();
    let mut hash = text.iter().take(last).fold(0, append);
    for (start, window) in text.windows(pattern.len()).enumerate() {
        hash = append(hash, &window[last]);
        if hash == wanted && window == pattern {
            starts.push(start);
        }
        hash = hash.wrapping_sub(digit(&window[0]).wrapping_mul(first_weight));
    }
    starts
}
