//! Compares a vector from the front with a reversed vector from the back.

use castaway::cast;
use fearless_simd::{Level, dispatch, prelude::*};
use fearless_simd_macros::simd;

use super::two_pointers;

/// Whether the slice is its own reverse. Bytes are compared with the widest vectors of this CPU.
///
/// Time O(n), space O(1).
///
/// ```
/// use strandkit_strings::palindrome::is_palindrome;
/// assert!(is_palindrome(b"racecar"));
/// assert!(!is_palindrome(&[1, 2, 3]));
/// ```
pub fn is_palindrome<T: PartialEq>(items: &[T]) -> bool {
    match cast!(items, &[u8]) {
        Ok(bytes) => at_level(Level::new(), bytes),
        Err(items) => two_pointers::is_palindrome(items),
    }
}

fn at_level(level: Level, bytes: &[u8]) -> bool {
    dispatch!(level, simd => compare(simd, bytes))
}

#[simd]
fn compare<S: Simd>(simd: S, bytes: &[u8]) -> bool {
    let width = S::u8s::LEN;
    if bytes.len() < width {
        return two_pointers::is_palindrome(bytes);
    }
    // The last pair of vectors may cross the middle, which spares a loop over the remainder.
    let pairs = bytes.chunks_exact(width).zip(bytes.rchunks_exact(width));
    for (front, back) in pairs.take((bytes.len() / 2).div_ceil(width)) {
        let mirrored = S::u8s::from_slice(simd, back).reverse();
        if S::u8s::from_slice(simd, front)
            .simd_eq(mirrored)
            .any_false()
        {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_notices_a_change_at_any_position() {
        for level in strandkit_dna::simd::levels() {
            for length in 0..=260_usize {
                let mut bytes: Vec<u8> = (0..length).map(|i| i.min(length - 1 - i) as u8).collect();
                assert!(at_level(level, &bytes));
                for at in 0..length {
                    bytes[at] ^= 0x80;
                    let is_middle = 2 * at + 1 == length;
                    assert_eq!(at_level(level, &bytes), is_middle, "{at} of {length}");
                    bytes[at] ^= 0x80;
                }
            }
        }
    }
}
