//! The full check of one start for substitutions, 64 positions at a time.

use fearless_simd::prelude::*;

use super::Position;
use super::codes::{self, LANES};

#[derive(Clone, Debug)]
pub(super) struct Hamming {
    parts: Vec<Part>,
    errors: usize,
}

/// One vector's worth of the pattern.
#[derive(Clone, Debug)]
struct Part {
    accepted: [u8; LANES],
    /// The lanes that hold a position.
    used: u64,
    strict: u64,
}

impl Hamming {
    pub(super) fn new(positions: &[Position], errors: usize) -> Self {
        let part = |positions: &[Position]| {
            let mut part = Part {
                accepted: [0; LANES],
                used: u64::MAX >> (LANES - positions.len()),
                strict: 0,
            };
            for (lane, position) in positions.iter().enumerate() {
                part.accepted[lane] = position.accepted;
                part.strict |= u64::from(position.strict) << lane;
            }
            part
        };
        Self {
            parts: positions.chunks(LANES).map(part).collect(),
            errors,
        }
    }

    /// The errors of the hit that begins `codes`, which must extend a vector past the pattern.
    #[inline(always)]
    pub(super) fn prefix_errors<S: Simd>(&self, simd: S, codes: &[u8]) -> Option<usize> {
        let mut errors = 0;
        for (index, part) in self.parts.iter().enumerate() {
            let common =
                codes::load(simd, codes, index * LANES) & codes::load(simd, &part.accepted, 0);
            let misses = common.simd_eq(0).to_bitmask() & part.used;
            errors += misses.count_ones() as usize;
            if errors > self.errors || misses & part.strict != 0 {
                return None;
            }
        }
        Some(errors)
    }
}
