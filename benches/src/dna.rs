//! Random DNA, and edited copies of it.

use fastrand::Rng;

const BASES: &[u8; 4] = b"ACGT";

/// `length` bases, each equally likely.
pub fn random(rng: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| BASES[rng.usize(..4)]).collect()
}

/// A copy in which each base is edited with probability `rate`. Two edits in three are
/// substitutions, and the rest are insertions and deletions in equal parts.
pub fn edited(rng: &mut Rng, sequence: &[u8], rate: f64) -> Vec<u8> {
    let mut copy = Vec::with_capacity(sequence.len());
    for &base in sequence {
        if rng.f64() >= rate {
            copy.push(base);
            continue;
        }
        let mut others = BASES.iter().copied().filter(|&other| other != base);
        let other = others.nth(rng.usize(..3));
        match rng.usize(..6) {
            0 => {}
            1 => copy.extend([base, BASES[rng.usize(..4)]]),
            _ => copy.extend(other),
        }
    }
    copy
}
