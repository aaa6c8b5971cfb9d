//! Seeded reads for the tests.

use fastrand::Rng;

pub(crate) fn dna(rng: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| b"ACGT"[rng.usize(..4)]).collect()
}

pub(crate) fn turned(bases: &[u8]) -> Vec<u8> {
    let mut bases = bases.to_vec();
    strandkit_dna::reverse_complement(&mut bases).unwrap();
    bases
}

/// Of `percent` errors in 100 bases, four in ten are substitutions and the rest gaps.
pub(crate) fn noisy(rng: &mut Rng, bases: &[u8], percent: u32) -> Vec<u8> {
    let mut read = Vec::new();
    for &base in bases {
        if rng.u32(..100) >= percent {
            read.push(base);
            continue;
        }
        let others = b"ACGT".iter().filter(|&&other| other != base);
        match rng.u32(..10) {
            0..4 => read.extend(others.cycle().nth(rng.usize(..3))),
            4..7 => read.extend([base, b"ACGT"[rng.usize(..4)]]),
            _ => {}
        }
    }
    read
}
