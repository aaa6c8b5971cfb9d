//! Reverse complement and quality reversal, in place.

use fearless_simd::{Level, dispatch, prelude::*, u8x32};
use fearless_simd_macros::simd;

use crate::ByteSet;
use crate::alphabet::complement;

const LANES: usize = 32;

/// What to XOR a symbol from `@` to `_` with, in either case, to get its complement.
const COMPLEMENT_FLIPS: [u8; LANES] = {
    let (mut flips, mut index) = ([0; LANES], 0);
    while index < LANES {
        let symbol = b'@' + index as u8;
        if let Some(partner) = complement(symbol) {
            flips[index] = symbol ^ partner;
        }
        index += 1;
    }
    flips
};

/// The symbols that the vector kernel complements: all but `?`, which lies outside its table.
const IN_KERNEL: ByteSet = ByteSet::of(b"ACGTURYKMSWBDHVNXIacgturykmswbdhvnxi-.[]");

/// A symbol that has no complement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("'{}' at position {} is not a nucleotide code", symbol.escape_ascii(), position + 1)]
#[non_exhaustive]
pub struct NotNucleotide {
    /// The first such symbol.
    pub symbol: u8,
    /// Its index in the sequence.
    pub position: usize,
}

/// Reverses a sequence and replaces each symbol with its [`complement`], keeping its case.
///
/// ```
/// let mut sequence = *b"AACgtN";
/// strandkit_dna::reverse_complement(&mut sequence)?;
/// assert_eq!(&sequence, b"NacGTT");
///
/// let mut unknowns = *b"AI?";
/// strandkit_dna::reverse_complement(&mut unknowns)?;
/// assert_eq!(&unknowns, b"nNT");
/// # Ok::<_, strandkit_dna::NotNucleotide>(())
/// ```
///
/// # Errors
///
/// If a symbol has no complement. The sequence is then unchanged.
#[inline]
pub fn reverse_complement(sequence: &mut [u8]) -> Result<(), NotNucleotide> {
    if IN_KERNEL.first_outside(sequence).is_some() {
        return reverse_complement_rare_symbols(sequence);
    }
    dispatch!(Level::new(), simd => turn_round::<_, true>(simd, sequence));
    Ok(())
}

#[cold]
fn reverse_complement_rare_symbols(sequence: &mut [u8]) -> Result<(), NotNucleotide> {
    if let Some(position) = ByteSet::NUCLEOTIDES.first_outside(sequence) {
        return Err(NotNucleotide {
            symbol: sequence[position],
            position,
        });
    }
    plain_turn_round::<true>(sequence);
    Ok(())
}

/// Reverses bytes, such as the qualities of a read, a vector at a time.
///
/// ```
/// let mut qualities = *b"II5#";
/// strandkit_dna::reverse(&mut qualities);
/// assert_eq!(&qualities, b"#5II");
/// ```
#[inline]
pub fn reverse(bytes: &mut [u8]) {
    dispatch!(Level::new(), simd => turn_round::<_, false>(simd, bytes));
}

/// Replaces each of two sequences with the other's reverse complement, so that threads can share
/// a long sequence in mirrored parts. A second call undoes the first.
///
/// Returns `false`, and changes nothing, if they differ in length or hold anything but DNA codes
/// and the gaps `-` and `.`; U and X could not be undone.
///
/// ```
/// let (mut front, mut back) = (*b"AAC", *b"Gnn");
/// assert!(strandkit_dna::swap_reverse_complements(&mut front, &mut back));
/// assert_eq!((&front, &back), (b"nnC", b"GTT"));
/// ```
#[must_use]
pub fn swap_reverse_complements(front: &mut [u8], back: &mut [u8]) -> bool {
    const REVERSIBLE: ByteSet = ByteSet::of(b"ACGTRYKMSWBDHVNacgtrykmswbdhvn-.");
    let is_possible = front.len() == back.len()
        && REVERSIBLE.first_outside(front).is_none()
        && REVERSIBLE.first_outside(back).is_none();
    if is_possible {
        dispatch!(Level::new(), simd => swap_turned(simd, front, back));
    }
    is_possible
}

#[simd]
fn swap_turned<S: Simd>(simd: S, front: &mut [u8], back: &mut [u8]) {
    let (front_vectors, front_rest) = front.as_chunks_mut::<LANES>();
    let (back_rest, back_vectors) = back.as_rchunks_mut::<LANES>();
    for (front, back) in front_vectors.iter_mut().zip(back_vectors.iter_mut().rev()) {
        let new_back = load_turned::<S, true>(simd, front, 0);
        load_turned::<S, true>(simd, back, 0).store_slice(front);
        new_back.store_slice(back);
    }
    front_rest.swap_with_slice(back_rest);
    plain_turn_round::<true>(front_rest);
    plain_turn_round::<true>(back_rest);
}

#[simd]
fn turn_round<S: Simd, const COMPLEMENT: bool>(simd: S, bytes: &mut [u8]) {
    let Some(slack) = bytes.len().checked_sub(LANES) else {
        return plain_turn_round::<COMPLEMENT>(bytes);
    };
    // The swaps below stop less than a vector apart. This vector covers what they leave.
    let middle = load_turned::<S, COMPLEMENT>(simd, bytes, slack / 2);
    let mut front = 0;
    while 2 * front <= slack {
        let back = slack - front;
        let new_back = load_turned::<S, COMPLEMENT>(simd, bytes, front);
        let new_front = load_turned::<S, COMPLEMENT>(simd, bytes, back);
        new_front.store_slice(&mut bytes[front..][..LANES]);
        new_back.store_slice(&mut bytes[back..][..LANES]);
        front += LANES;
    }
    middle.store_slice(&mut bytes[slack.div_ceil(2)..][..LANES]);
}

#[inline(always)]
fn load_turned<S: Simd, const COMPLEMENT: bool>(simd: S, bytes: &[u8], at: usize) -> u8x32<S> {
    let reversed = u8x32::from_slice(simd, &bytes[at..][..LANES]).reverse();
    if !COMPLEMENT {
        return reversed;
    }
    // The gap symbols index past the table, which flips nothing.
    let index = (reversed & !0x20) - b'@';
    reversed ^ u8x32::load_array(simd, COMPLEMENT_FLIPS).swizzle_dyn_precise(index)
}

fn plain_turn_round<const COMPLEMENT: bool>(bytes: &mut [u8]) {
    bytes.reverse();
    if COMPLEMENT {
        for symbol in bytes {
            *symbol = complement(*symbol).unwrap_or(*symbol);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::simd::{levels, seeded};

    fn agrees_with_plain<const COMPLEMENT: bool>(bytes: &[u8]) {
        let mut expected = bytes.to_vec();
        plain_turn_round::<COMPLEMENT>(&mut expected);
        for level in levels() {
            let mut turned = bytes.to_vec();
            dispatch!(level, simd => turn_round::<_, COMPLEMENT>(simd, &mut turned));
            assert_eq!(turned, expected, "{level:?}");
            if COMPLEMENT && bytes.len().is_multiple_of(2) {
                let mut swapped = bytes.to_vec();
                let (front, back) = swapped.split_at_mut(bytes.len() / 2);
                dispatch!(level, simd => swap_turned(simd, front, back));
                assert_eq!(swapped, expected, "{level:?}");
            }
        }
    }

    #[test]
    fn every_code_has_its_partner() {
        let mut codes = *b"ACGTURYKMSWBDHVNX-.[]acgturykmswbdhvnx";
        reverse_complement(&mut codes).unwrap();
        assert_eq!(&codes, b"nnbdhvwskmryaacgt[].-NNBDHVWSKMRYAACGT");
    }

    #[test]
    fn a_protein_is_left_as_it_was() {
        let mut protein = *b"MKVLLE";
        let error = reverse_complement(&mut protein).unwrap_err();
        assert_eq!(
            error.to_string(),
            "'L' at position 4 is not a nucleotide code"
        );
        assert_eq!(&protein, b"MKVLLE");
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_level_agrees_with_the_plain_twin(
            sequence in r"(?i-u)[ACGTURYKMSWBDHVNXI.\[\]-]{0,200}", bytes: Vec<u8>,
        ) {
            agrees_with_plain::<true>(sequence.as_bytes());
            agrees_with_plain::<false>(&bytes);
        }

        #[test]
        fn twice_is_the_identity(sequence in r"(?i-u)[ACGTRYKMSWBDHVN.\[\]-]{0,200}") {
            let mut turned = sequence.clone().into_bytes();
            reverse_complement(&mut turned)?;
            reverse_complement(&mut turned)?;
            prop_assert_eq!(turned, sequence.as_bytes());
        }
    }
}
