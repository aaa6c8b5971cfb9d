use fearless_simd::{Level, dispatch, prelude::*, u8x64};
use fearless_simd_macros::simd;

/// Appends to `ends` the position of every newline in `text` from `start` on.
///
/// ```
/// let mut ends = Vec::new();
/// strandkit_dna::lines::find_ends(b">a\nACGT\nAC", 0, &mut ends);
/// assert_eq!(ends, [2, 7]);
/// ```
///
/// # Panics
///
/// If `start` is past the end of `text`.
#[inline]
pub fn find_ends(text: &[u8], start: usize, ends: &mut Vec<usize>) {
    dispatch!(Level::new(), simd => vector_find_ends(simd, text, start, ends));
}

/// How many positions are stored for each vector whether it holds them or not. Few vectors hold
/// more, so the loop has next to no branch that depends on the text.
const BLIND_STORES: usize = 3;

/// The vectors in one pass, whose positions fit on the stack even if every byte is a newline.
const PASS: usize = 16;

#[simd]
fn vector_find_ends<S: Simd>(simd: S, text: &[u8], start: usize, ends: &mut Vec<usize>) {
    let mut found = [0; PASS * 64 + BLIND_STORES];
    let mut offset = start;
    for pass in text[start..].as_chunks::<64>().0.chunks(PASS) {
        let mut count = 0;
        for chunk in pass {
            let mut bits = u8x64::load_array_ref(simd, chunk)
                .simd_eq(b'\n')
                .to_bitmask();
            let total = count + bits.count_ones() as usize;
            loop {
                for slot in &mut found[count..][..BLIND_STORES] {
                    *slot = offset + bits.trailing_zeros() as usize;
                    bits &= bits.wrapping_sub(1);
                }
                if bits == 0 {
                    break;
                }
                count += BLIND_STORES;
            }
            count = total;
            offset += 64;
        }
        ends.extend_from_slice(&found[..count]);
    }
    plain_find_ends(text, offset, ends);
}

/// The position of the first newline, for a vector kernel of your own to inline with its `simd`.
#[inline(always)]
pub fn first_end<S: Simd>(simd: S, text: &[u8]) -> Option<usize> {
    let mut offset = 0;
    while let Some(chunk) = text[offset..].first_chunk::<64>() {
        let bits = u8x64::load_array_ref(simd, chunk)
            .simd_eq(b'\n')
            .to_bitmask();
        if bits != 0 {
            return Some(offset + bits.trailing_zeros() as usize);
        }
        offset += 64;
    }
    (offset..text.len()).find(|&position| text[position] == b'\n')
}

fn plain_find_ends(text: &[u8], start: usize, ends: &mut Vec<usize>) {
    ends.extend((start..text.len()).filter(|&position| text[position] == b'\n'));
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::simd::{levels, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_level_agrees_with_the_plain_twin(
            text in "(A{0,80}\n{1,3}){1,40}A{0,9}|\n{1000,1200}", start in 0..2usize,
        ) {
            let mut expected = Vec::new();
            plain_find_ends(text.as_bytes(), start, &mut expected);
            for level in levels() {
                let mut ends = Vec::new();
                dispatch!(level, simd => vector_find_ends(simd, text.as_bytes(), start, &mut ends));
                prop_assert_eq!(&ends, &expected);
                let first = dispatch!(level, simd => first_end(simd, text.as_bytes()));
                prop_assert_eq!(first, text.find('\n'));
            }
        }
    }
}
