//! The form that a sequence has at the start of a group's key.
//!
//! It is the length, and then two bits for each base. That halves a short read's place in memory
//! and in the temporary file. A sequence with other symbols, or a very short one, stays as text.
//! Either way, two sequences get the same bytes exactly if they are equal but for letter case.

use strandkit_dna::ByteSet;
use strandkit_dna::lines::{self, Case};

use crate::varint;

const BASES: ByteSet = ByteSet::of(b"ACGTacgt");

/// The bases in a 64-bit word. A sequence's last word holds its last bases, and may repeat some.
const WORD: usize = 32;

/// The lowest bit of each byte of a word.
const ONES: u64 = u64::from_le_bytes([1; 8]);

/// Appends `sequence` to `key`.
#[inline]
pub(super) fn push_sequence(sequence: &[u8], key: &mut Vec<u8>) {
    let last = (sequence.last_chunk::<WORD>()).filter(|_| BASES.first_outside(sequence).is_none());
    varint::push(
        (sequence.len() as u64) << 1 | u64::from(last.is_some()),
        key,
    );
    if let Some(last) = last {
        let words = sequence[..sequence.len() - 1].as_chunks().0;
        key.extend(words.iter().flat_map(pack));
        key.extend(pack(last));
    } else {
        let end = key.len() + sequence.len();
        lines::write(key, sequence, usize::MAX, Case::Lower);
        key.truncate(end);
    }
}

/// The sequence of `key`, in lower case. `spelt` is scratch space.
#[inline]
pub(super) fn sequence<'a>(mut key: &'a [u8], spelt: &'a mut Vec<u8>) -> &'a [u8] {
    let header = varint::take(&mut key);
    let length = (header >> 1) as usize;
    if header & 1 == 0 {
        return &key[..length];
    }
    spelt.resize(length, 0);
    for (word, start) in key.as_chunks().0.iter().zip((0..length).step_by(WORD)) {
        spelt[start.min(length - WORD)..][..WORD].copy_from_slice(unpack(*word).as_flattened());
    }
    spelt
}

/// Bits 1 and 2 of a letter tell the bases apart: both are clear in A and set in G, and C has the
/// lower alone.
#[inline]
fn pack(bases: &[u8; WORD]) -> [u8; 8] {
    let quarters = bases.as_chunks().0.iter().zip([0, 2, 4, 6]);
    let codes = quarters.map(|(it, shift)| (u64::from_le_bytes(*it) >> 1 & (3 * ONES)) << shift);
    codes.sum::<u64>().to_le_bytes()
}

#[inline]
fn unpack(word: [u8; 8]) -> [[u8; 8]; 4] {
    [0, 2, 4, 6].map(|shift| {
        let codes = u64::from_le_bytes(word) >> shift;
        let (low, high) = (codes & ONES, codes >> 1 & ONES);
        let is_each = [
            (b'a', ONES ^ (low | high)),
            (b'c', low & !high),
            (b'g', low & high),
            (b't', high & !low),
        ];
        let letters = is_each.map(|(letter, is_it)| u64::from(letter) * is_it);
        letters.iter().sum::<u64>().to_le_bytes()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key_of(sequence: &[u8]) -> Vec<u8> {
        let mut key = Vec::new();
        push_sequence(sequence, &mut key);
        key
    }

    #[test]
    fn a_key_gives_back_its_sequence_and_ignores_only_case() {
        let (mut random, mut spelt) = (fastrand::Rng::with_seed(1), Vec::new());
        for symbols in [&b"ACGTacgt"[..], b"ACGTacgtACGTacgtNu-"] {
            for length in 0..200 {
                let read =
                    Vec::from_iter((0..length).filter_map(|_| random.choice(symbols).copied()));
                let (mut key, lower) = (key_of(&read), read.to_ascii_lowercase());
                assert_eq!(key, key_of(&lower));
                key.extend(br#""a category after it""#);
                assert_eq!(sequence(&key, &mut spelt), lower);
            }
        }
    }

    #[test]
    fn a_hundred_bases_take_a_third_of_their_text() {
        assert_eq!(key_of(&b"GATC".repeat(25)).len(), 34);
    }
}
