use fearless_simd::{Level, dispatch, prelude::*, u8x32};
use fearless_simd_macros::simd;

const LANES: usize = 32;

/// The letter case in which to write a sequence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Case {
    /// As it is.
    Kept,
    /// Lower case.
    Lower,
}

/// Appends `sequence` to `out` in lines of `width` symbols, each ended by a newline.
///
/// ```
/// use strandkit_dna::lines::{self, Case};
///
/// let mut out = Vec::new();
/// lines::write(&mut out, b"GATTACA", 4, Case::Lower);
/// assert_eq!(out, b"gatt\naca\n");
/// ```
///
/// # Panics
///
/// If `width` is 0.
#[inline]
pub fn write(out: &mut Vec<u8>, sequence: &[u8], width: usize, case: Case) {
    dispatch!(Level::new(), simd => vector_write(simd, out, sequence, width, case));
}

#[simd]
fn vector_write<S: Simd>(simd: S, out: &mut Vec<u8>, sequence: &[u8], width: usize, case: Case) {
    let case_bit = u8x32::splat(simd, if case == Case::Lower { 0x20 } else { 0 });
    for line in sequence.chunks(width) {
        let Some(last) = line.last_chunk::<LANES>() else {
            plain_write_line(out, line, case);
            continue;
        };
        let start = out.len();
        for chunk in line[..line.len() - 1].as_chunks::<LANES>().0 {
            out.extend_from_slice(&recased(simd, chunk, case_bit));
        }
        out.truncate(start + line.len() - LANES);
        out.extend_from_slice(&recased(simd, last, case_bit));
        out.push(b'\n');
    }
}

#[inline(always)]
fn recased<S: Simd>(simd: S, chunk: &[u8; LANES], case_bit: u8x32<S>) -> [u8; LANES] {
    let bytes = u8x32::load_array_ref(simd, chunk);
    (bytes - b'A')
        .simd_lt(26)
        .select(bytes | case_bit, bytes)
        .to_array()
}

#[inline]
fn plain_write_line(out: &mut Vec<u8>, line: &[u8], case: Case) {
    match case {
        Case::Kept => out.extend_from_slice(line),
        Case::Lower => out.extend(line.iter().map(u8::to_ascii_lowercase)),
    }
    out.push(b'\n');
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
            sequence in prop::collection::vec(any::<u8>(), 0..300), width in 1..140usize, lower: bool,
        ) {
            let case = if lower { Case::Lower } else { Case::Kept };
            let mut expected = b">".to_vec();
            sequence.chunks(width).for_each(|line| plain_write_line(&mut expected, line, case));
            for level in levels() {
                let mut out = b">".to_vec();
                dispatch!(level, simd => vector_write(simd, &mut out, &sequence, width, case));
                prop_assert_eq!(&out, &expected);
            }
        }
    }
}
