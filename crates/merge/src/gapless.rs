//! Proves, for 32 pairs at once, that no alignment is as good as the one without gaps.
//!
//! Most pairs have mismatches but no indel, and aligning them would only confirm the offset that
//! their 4-mers gave. Exact scores need a table of two qualities, which lanes cannot look up. So
//! this fills the whole matrix with bounds that need one quality at a time: too low on the
//! diagonal, and too high everywhere else. If the diagonal still beats every other path, it is the
//! one best alignment under the true scores too, and no rule for ties comes into play. Pairs that
//! fail the proof go to the aligner.
//!
//! A lane holds the differences between neighbouring cells, after Suzuki and Kasahara, which fit a
//! byte whatever the length of the reads.

mod bounds;
mod lanes;

use fearless_simd::{Level, dispatch, i16x32, prelude::*, u8x32};
use fearless_simd_macros::simd;

pub(crate) use self::bounds::Bounds;
use self::lanes::{Position, Side};
use crate::reads::Read;

/// The pairs that one proof takes.
pub(crate) const LANES: usize = 32;

/// The parts of two reads that are to be aligned, and the diagonal that is expected to win.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Claim<'a> {
    /// The read whose first bases may stand alone free of charge.
    pub(crate) leading: Read<'a>,
    /// The read whose last bases may. It is no longer than `leading`, and reaches at least its end.
    pub(crate) trailing: Read<'a>,
    /// The bases of `leading` before the diagonal.
    pub(crate) skipped: usize,
}

/// The buffers of the proof.
#[derive(Debug, Default, Clone)]
pub(crate) struct Prover {
    rows: Side,
    columns: Side,
    /// For each column, how much its cell in the latest row gains on the one to its left.
    gains: Vec<Gains>,
}

#[derive(Debug, Default, Clone, Copy)]
#[repr(align(32))]
struct Gains([u8; LANES]);

impl Prover {
    /// Takes up to [`LANES`] claims, and returns a bit for each that is set if it holds.
    pub(crate) fn prove(&mut self, level: Level, bounds: &Bounds, claims: &[Claim]) -> u32 {
        // Blank bases, which score 0 against anything, give all lanes one shape and one diagonal.
        let skipped = claims.iter().map(|claim| claim.skipped).max().unwrap_or(0);
        let lengths = claims.iter().map(|claim| claim.leading.len - claim.skipped);
        let size = skipped + lengths.max().unwrap_or(0);
        self.rows.clear(size);
        self.columns.clear(size);
        for (lane, claim) in claims.iter().enumerate() {
            self.rows.set(lane, skipped - claim.skipped, claim.leading);
            self.columns.set(lane, 0, claim.trailing);
        }
        self.gains.clear();
        self.gains.resize(size, Gains::default());
        dispatch!(level, simd => {
            let rows = self.rows.positions(simd, bounds, b'R');
            let columns = self.columns.positions(simd, bounds, b'C');
            fill(simd, bounds, rows, columns, skipped, &mut self.gains)
                & ends_on_diagonal(simd, bounds, size - skipped, &self.gains)
        })
    }
}

/// Returns the lanes in which every cell of the diagonal is best reached along the diagonal.
#[simd]
fn fill<S: Simd>(
    simd: S,
    bounds: &Bounds,
    rows: &[Position],
    columns: &[Position],
    skipped: usize,
    gains: &mut [Gains],
) -> u32 {
    let mut holds = u32::MAX;
    for (index, row) in rows.iter().enumerate() {
        // A step down the first column is free, so it gains the gap that other steps pay.
        let mut downward = u8x32::splat(simd, bounds.gap);
        let mut done = 0;
        if let Some(diagonal) = index.checked_sub(skipped) {
            downward = sweep(row, &columns[..diagonal], &mut gains[..diagonal], downward);
            let score = row.least_with(simd, &columns[diagonal], bounds);
            let rightward = u8x32::load_array_ref(simd, &gains[diagonal].0);
            holds &= score.simd_gt(rightward.max(downward)).to_bitmask() as u32;
            downward = step(score, &mut gains[diagonal], downward);
            done = diagonal + 1;
        }
        sweep(row, &columns[done..], &mut gains[done..], downward);
    }
    holds
}

#[inline(always)]
fn sweep<S: Simd>(
    row: &Position,
    columns: &[Position],
    gains: &mut [Gains],
    mut downward: u8x32<S>,
) -> u8x32<S> {
    for (column, gains) in columns.iter().zip(gains) {
        downward = step(row.most_with(downward.token(), column), gains, downward);
    }
    downward
}

/// Computes one cell, relative to its diagonal neighbour. Gaps are paid for in `score`.
#[inline(always)]
fn step<S: Simd>(score: u8x32<S>, gains: &mut Gains, downward: u8x32<S>) -> u8x32<S> {
    let rightward = u8x32::load_array_ref(score.token(), &gains.0);
    let best = score.max(rightward).max(downward);
    (best - downward).store_array(&mut gains.0);
    best - rightward
}

/// Returns the lanes in which column `end` of the last row is higher than all its others.
#[simd]
fn ends_on_diagonal<S: Simd>(simd: S, bounds: &Bounds, end: usize, gains: &[Gains]) -> u32 {
    let mut holds = u32::MAX;
    // Saturation can only understate a lead, and a lead that has fallen to 0 has failed already.
    let mut lead = i16x32::splat(simd, 0);
    for gains in gains[..end].iter().rev() {
        lead = lead.saturating_add(rise(simd, bounds, gains));
        holds &= lead.simd_gt(0).to_bitmask() as u32;
    }
    lead = i16x32::splat(simd, 0);
    for gains in &gains[end..] {
        lead = lead.saturating_sub(rise(simd, bounds, gains));
        holds &= lead.simd_gt(0).to_bitmask() as u32;
    }
    holds
}

/// The difference between two neighbouring cells of a row, with the gap taken out again.
#[inline(always)]
fn rise<S: Simd>(simd: S, bounds: &Bounds, gains: &Gains) -> i16x32<S> {
    let (low, high) = u8x32::load_array_ref(simd, &gains.0).widen();
    low.combine(high).cast_signed() - i16::from(bounds.gap)
}
