//! Grows seeds into hits with a fixed number of mismatches and no indels.

use fearless_simd::{Simd, dispatch};
use fearless_simd_macros::simd;

use super::pairing::{Fold, Pairing, WORD};
use super::seeds::Wanted;
use super::store::{ByStart, Store};
use crate::Hit;

/// Stores the hit that begins at each seed, unless it is too short or lies inside another.
pub(super) fn extend(pairing: &Pairing, wanted: Wanted, seeds: &[Fold], hits: &mut Store<ByStart>) {
    dispatch!(pairing.level, simd => extend_all(simd, pairing, wanted, seeds, hits));
}

#[simd]
fn extend_all<S: Simd>(
    simd: S,
    pairing: &Pairing,
    wanted: Wanted,
    seeds: &[Fold],
    hits: &mut Store<ByStart>,
) {
    for &seed in seeds {
        let (length, mismatches) = longest_arm(simd, pairing, seed, wanted.mismatches);
        if length >= wanted.length && !grows_inward(pairing, seed, wanted.mismatches - mismatches) {
            hits.push(Hit::between(seed, seed.outward(length), mismatches));
        }
    }
}

/// The length and mismatches of the longest arms from `seed` that end on a pair.
#[inline(always)]
fn longest_arm<S: Simd>(simd: S, pairing: &Pairing, seed: Fold, allowed: usize) -> (usize, usize) {
    let room = pairing.room(seed);
    let (mut length, mut pairs, mut walked) = (0, 0, 0);
    while walked < room {
        let mut paired = pairing.word(simd, seed.outward(walked));
        if paired == u32::MAX {
            let run = pairing.run_outward(seed.outward(walked));
            (walked, pairs) = (walked + run, pairs + run);
            length = walked;
            continue;
        }
        let spare = allowed - (walked - pairs);
        let is_last = paired.count_zeros() as usize > spare;
        if is_last {
            let refused = (0..spare).fold(!paired, |unpaired, _| unpaired & (unpaired - 1));
            paired &= refused ^ (refused - 1);
        }
        if paired != 0 {
            length = walked + WORD - paired.leading_zeros() as usize;
            pairs += paired.count_ones() as usize;
        }
        if is_last {
            break;
        }
        walked += WORD;
    }
    (length, length - pairs)
}

/// Whether `spare` mismatches reach a pair inside the gap, which would begin a longer hit.
#[inline(always)]
fn grows_inward(pairing: &Pairing, seed: Fold, spare: usize) -> bool {
    let reach = spare.saturating_add(1).min(seed.gap() / 2);
    (2..=reach).any(|steps| pairing.pairs(seed.inward(steps)))
}
