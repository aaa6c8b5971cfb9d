//! A cheap test of 128 starts at once, which every occurrence passes and little else does.

use fearless_simd::{prelude::*, u8x64};

use super::Position;
use super::codes::{self, LANES};

/// The starts tested at once.
pub(super) const STARTS: usize = 2 * LANES;

/// The share of starts in random DNA that may pass a group. Below it, one more probe would cost
/// more than the checks that it saves.
const PASS_RATE: f64 = 1.0 / 5000.0;

/// A start passes if it passes any group.
#[derive(Clone, Debug)]
pub(super) struct Sieve {
    groups: Vec<Group>,
}

/// A start passes if no more than `tolerated` of the probes miss.
#[derive(Clone, Debug)]
struct Group {
    /// Fewer than 256, so that a byte counts their misses.
    probes: Vec<Probe>,
    tolerated: u8,
}

#[derive(Clone, Copy, Debug)]
struct Probe {
    offset: usize,
    accepted: u8,
}

impl Sieve {
    /// An occurrence has no more substitutions in some positions than in all of them.
    pub(super) fn for_substitutions(positions: &[Position], errors: usize) -> Self {
        let tolerated = u8::try_from(errors).unwrap_or(u8::MAX);
        Self {
            groups: vec![Group::new(probes(positions).collect(), tolerated)],
        }
    }

    /// Of `errors + 1` pieces of the pattern, one is untouched. The start that passes is the one
    /// that this piece implies, within `errors` of the true one. `None` if the pieces are too
    /// short to reject much.
    pub(super) fn for_edits(positions: &[Position], errors: usize) -> Option<Self> {
        let pieces = errors.saturating_add(1);
        if positions.len() / pieces < 3 {
            return None;
        }
        let mut probes = probes(positions);
        let groups = (1..=pieces).rev().map(|pieces_left| {
            let length = probes.len() / pieces_left;
            Group::new(probes.by_ref().take(length).collect(), 0)
        });
        Some(Self {
            groups: groups.collect(),
        })
    }

    /// Bit `i` tells whether start `i` passes. `codes` must extend [`STARTS`] past the pattern.
    /// Bits from `wanted` on may be missing.
    #[inline(always)]
    pub(super) fn sift<S: Simd>(&self, simd: S, codes: &[u8], wanted: usize) -> u128 {
        if wanted <= LANES {
            self.sift_vectors::<S, 1>(simd, codes)
        } else {
            self.sift_vectors::<S, 2>(simd, codes)
        }
    }

    #[inline(always)]
    fn sift_vectors<S: Simd, const N: usize>(&self, simd: S, codes: &[u8]) -> u128 {
        let mut passed = 0;
        for group in &self.groups {
            let mut misses = [u8x64::splat(simd, 0); N];
            for probe in &group.probes {
                let window = &codes[probe.offset..probe.offset + N * LANES];
                for (index, misses) in misses.iter_mut().enumerate() {
                    let common = codes::load(simd, window, index * LANES) & probe.accepted;
                    *misses = common.simd_eq(0).select(*misses + 1, *misses);
                }
            }
            for (index, misses) in misses.iter().enumerate() {
                passed |=
                    u128::from(misses.simd_le(group.tolerated).to_bitmask()) << (index * LANES);
            }
        }
        passed
    }
}

impl Group {
    /// Keeps the most selective probes, as few as reach [`PASS_RATE`].
    fn new(mut probes: Vec<Probe>, tolerated: u8) -> Self {
        probes.sort_by_key(|probe| probe.bases());
        probes.truncate(u8::MAX.into());
        // The chance of each tolerated number of misses among the probes so far.
        let mut chances = vec![0.0; usize::from(tolerated) + 1];
        chances[0] = 1.0;
        probes.retain(|probe| {
            if chances.iter().sum::<f64>() < PASS_RATE {
                return false;
            }
            let hit = f64::from(probe.bases()) / 4.0;
            let mut one_fewer = 0.0;
            for chance in &mut chances {
                (*chance, one_fewer) = (*chance * hit + one_fewer * (1.0 - hit), *chance);
            }
            true
        });
        Self { probes, tolerated }
    }
}

impl Probe {
    fn bases(self) -> u32 {
        (self.accepted & !codes::OTHER).count_ones()
    }
}

fn probes(positions: &[Position]) -> impl ExactSizeIterator<Item = Probe> {
    positions
        .iter()
        .enumerate()
        .map(|(offset, position)| Probe {
            offset,
            accepted: position.accepted,
        })
}
