//! Proves, for 32 pairs at once, that no alignment is as good as the one without gaps.
//!
//! Most pairs have mismatches but no indel, and aligning them would only confirm the offset that
//! their 4-mers gave. Exact scores need a table of two qualities, which lanes cannot look up. So
//! this fills the matrix with bounds that need one quality at a time: too low on the
//! diagonal, and too high everywhere else. If the diagonal still beats every other path, it is the
//! one best alignment under the true scores too, and no rule for ties comes into play. Pairs that
//! fail the proof go to the aligner.
//!
//! A lane holds the differences between neighbouring cells, after Suzuki and Kasahara, which fit a
//! byte whatever the length of the reads.

mod band;
mod bounds;
mod lanes;

use fearless_simd::{Level, dispatch, i16x32, prelude::*, u8x32};
use fearless_simd_macros::simd;

use self::band::Band;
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
    gains: Vec<Cell>,
    /// The least that each column of the diagonal scores.
    diagonal: Vec<Cell>,
}

/// A byte for each lane.
#[derive(Debug, Default, Clone, Copy)]
#[repr(align(32))]
struct Cell([u8; LANES]);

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
        self.gains.resize(size, Cell::default());
        dispatch!(level, simd => self.fill(simd, bounds, skipped, claims.len()))
    }

    /// Returns the lanes in which every cell of the diagonal is best reached along the diagonal,
    /// and its last cell is the highest of the last row.
    #[simd]
    fn fill<S: Simd>(&mut self, simd: S, bounds: &Bounds, skipped: usize, lanes: usize) -> u32 {
        let rows = self.rows.positions(simd, bounds, b'R');
        let columns = self.columns.positions(simd, bounds, b'C');
        self.diagonal.clear();
        for (row, column) in rows[skipped..].iter().zip(columns) {
            let least = row.least_with(simd, column, bounds);
            self.diagonal.push(Cell(least.to_array()));
        }
        let band = Band::new(simd, bounds, [rows, columns], &self.diagonal, lanes);

        let (gains, mut holds) = (&mut self.gains[..], u32::MAX);
        for (index, row) in rows.iter().enumerate() {
            let mut rest = band.columns(index);
            // A step down the first column is free, so it gains the gap that other steps pay.
            let mut downward = u8x32::splat(simd, if rest.start == 0 { bounds.gap } else { 0 });
            if let Some(diagonal) = index.checked_sub(skipped) {
                let before = rest.start..diagonal;
                downward = sweep(row, &columns[before.clone()], &mut gains[before], downward);
                let score = u8x32::load_array_ref(simd, &self.diagonal[diagonal].0);
                let rightward = u8x32::load_array_ref(simd, &gains[diagonal].0);
                holds &= score.simd_gt(rightward.max(downward)).to_bitmask() as u32;
                downward = step(score, &mut gains[diagonal], downward);
                rest.start = diagonal + 1;
            }
            sweep(row, &columns[rest.clone()], &mut gains[rest], downward);
        }
        let (before, after) = gains.split_at(self.diagonal.len());
        let before = &before[band.columns(rows.len() - 1).start..];
        holds & ends_between(simd, bounds, before, after)
    }
}

#[inline(always)]
fn sweep<S: Simd>(
    row: &Position,
    columns: &[Position],
    gains: &mut [Cell],
    mut downward: u8x32<S>,
) -> u8x32<S> {
    for (column, gains) in columns.iter().zip(gains) {
        downward = step(row.most_with(downward.token(), column), gains, downward);
    }
    downward
}

/// Computes one cell, relative to its diagonal neighbour. Gaps are paid for in `score`.
#[inline(always)]
fn step<S: Simd>(score: u8x32<S>, gains: &mut Cell, downward: u8x32<S>) -> u8x32<S> {
    let rightward = u8x32::load_array_ref(score.token(), &gains.0);
    let best = score.max(rightward).max(downward);
    (best - downward).store_array(&mut gains.0);
    best - rightward
}

/// Returns the lanes in which the cell between two parts of a row is higher than all the others.
#[inline(always)]
fn ends_between<S: Simd>(simd: S, bounds: &Bounds, before: &[Cell], after: &[Cell]) -> u32 {
    let mut least_lead = i16x32::splat(simd, 1);
    // Saturation can only understate a lead, and a lead that has fallen to 0 has failed already.
    let mut lead = i16x32::splat(simd, 0);
    for gains in before.iter().rev() {
        lead = lead.saturating_add(rise(simd, bounds, gains));
        least_lead = least_lead.min(lead);
    }
    lead = i16x32::splat(simd, 0);
    for gains in after {
        lead = lead.saturating_sub(rise(simd, bounds, gains));
        least_lead = least_lead.min(lead);
    }
    least_lead.simd_gt(0).to_bitmask() as u32
}

/// The difference between two neighbouring cells of a row, with the gap taken out again.
#[inline(always)]
fn rise<S: Simd>(simd: S, bounds: &Bounds, gains: &Cell) -> i16x32<S> {
    let (low, high) = u8x32::load_array_ref(simd, &gains.0).widen();
    low.combine(high).cast_signed() - i16::from(bounds.gap)
}
