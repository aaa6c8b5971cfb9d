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
        let spare = wanted.mismatches - mismatches;
        // A seed is the first of a run of pairs, so the position just inside it is unpaired.
        if length < wanted.length || grows_inward(pairing, seed, 2, spare, wanted.min_gap) {
            continue;
        }
        let mut hit = Hit::between(seed, seed.outward(length), mismatches);
        if let Some(ring) = pairing.ring {
            hit = ring.place(hit);
            // The twin is a hit too, unless it can grow into this one's gap.
            if ring.prefers_twin(&hit, wanted.min_gap) && !grows_inward(pairing, seed, 1, spare, 0)
            {
                continue;
            }
        }
        hits.push(hit);
    }
}

/// The length and mismatches of the longest arms from `seed` that end on a pair.
#[inline(always)]
fn longest_arm<S: Simd>(simd: S, pairing: &Pairing, seed: Fold, allowed: usize) -> (usize, usize) {
    let room = pairing.room(seed).min(pairing.room_in_hit(seed));
    let (mut length, mut pairs, mut walked) = (0, 0, 0);
    while walked < room {
        let mut paired = pairing.word(simd, seed.outward(walked));
        if room - walked < WORD {
            paired &= (1 << (room - walked)) - 1;
        }
        if paired == u32::MAX {
            let run = pairing.run_outward(seed.outward(walked)).min(room - walked);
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

/// Whether `spare` mismatches reach a pair inside the gap, which would begin a longer hit. The
/// positions fewer than `nearest` steps inside are known to be unpaired.
#[inline(always)]
fn grows_inward(
    pairing: &Pairing,
    seed: Fold,
    nearest: usize,
    spare: usize,
    min_gap: usize,
) -> bool {
    let reach = spare.saturating_add(1).min((seed.gap() - min_gap) / 2);
    (nearest..=reach).any(|steps| pairing.pairs(seed.inward(steps)))
}
