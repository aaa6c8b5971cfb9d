//! Finds the shortest alignment with a known number of matches, for sixteen targets at once.
//!
//! Each column that does not match holds an unmatched symbol of the query, or else an *insertion*: a
//! symbol of the target against a gap. The matches fix the number of the former, so the shortest
//! alignment has the fewest insertions, and a limit on the distance is a limit on them. That confines
//! the path to a narrow band. A cell holds `weight × unmatched + insertions`, with a weight above the
//! limit on insertions, so that no path can trade a match for them unnoticed.

use fearless_simd::{prelude::*, u16x16, u32x16};
use fearless_simd_macros::simd;

use super::comparer::Query;
use super::symbol::{BASES, symbol};
use super::targets::Targets;
use super::two_rows;

pub(super) const LANES: usize = 16;

/// A target whose matches are known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub(super) number: usize,
    pub(super) matches: usize,
    /// The most insertions that keep it within the limit.
    pub(super) allowed_insertions: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    narrow: Vec<Column<u16>>,
    wide: Vec<Column<u32>>,
}

/// The symbol of each target at one place, and the cell of the current row that ends there.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Column<T> {
    symbols: [T; LANES],
    cells: [T; LANES],
}

/// How far a path may stray to either side of the diagonal.
#[derive(Clone, Copy)]
struct Band {
    deletions: usize,
    insertions: usize,
}

/// The insertions of each of up to [`LANES`] candidates. A count above the allowed one is not exact.
#[simd]
pub(super) fn count_insertions<S: Simd>(
    simd: S,
    query: &Query,
    targets: &Targets,
    candidates: &[Candidate],
    scratch: &mut Scratch,
) -> [usize; LANES] {
    let length = query.text.len();
    let mut sequences: [&[u8]; LANES] = [&[]; LANES];
    let (mut deletions, mut insertions, mut most_unmatched) = (0, 0, 0);
    for (sequence, candidate) in sequences.iter_mut().zip(candidates) {
        *sequence = targets.sequence(candidate.number);
        insertions = insertions.max(candidate.allowed_insertions);
        deletions = deletions.max(candidate.allowed_insertions + length - sequence.len());
        most_unmatched = most_unmatched.max(length - candidate.matches);
    }
    let (sequences, weight) = (&sequences[..candidates.len()], insertions + 1);
    let band = Band {
        deletions,
        insertions,
    };
    let greatest_cost = (weight as u64).saturating_mul(most_unmatched as u64 + 1);
    let mut counts = if greatest_cost <= u16::MAX.into() {
        least_costs::<S, u16, u16x16<S>>(simd, query, sequences, band, &mut scratch.narrow)
    } else if greatest_cost <= u32::MAX.into() {
        least_costs::<S, u32, u32x16<S>>(simd, query, sequences, band, &mut scratch.wide)
    } else {
        return count_one_by_one(&query.text, sequences);
    };
    for (count, candidate) in counts.iter_mut().zip(candidates) {
        *count -= weight * (length - candidate.matches);
    }
    counts
}

/// For costs past 32 bits, which take sequences of tens of kilobases with little in common.
fn count_one_by_one(query: &[u8], sequences: &[&[u8]]) -> [usize; LANES] {
    let mut counts = [0; LANES];
    for (count, sequence) in counts.iter_mut().zip(sequences) {
        *count = two_rows::compare(query, sequence).columns - query.len();
    }
    counts
}

#[inline(always)]
fn least_costs<S, T, V>(
    simd: S,
    query: &Query,
    sequences: &[&[u8]],
    band: Band,
    columns: &mut Vec<Column<T>>,
) -> [usize; LANES]
where
    S: Simd,
    T: SimdIntElement + From<u16> + Into<u64>,
    V: SimdInt<S, Element = T, Array = [T; LANES]>,
{
    let unreachable = !T::default();
    let cost = |cost: usize| T::try_from(cost).unwrap_or(unreachable);
    let longest = sequences.iter().map(|it| it.len()).max().unwrap_or(0);
    columns.resize(columns.len().max(longest + 1), Column::default());
    let columns = &mut columns[..=longest];
    for (place, column) in columns.iter_mut().enumerate() {
        let is_inside = place <= band.insertions;
        column.cells = [if is_inside { cost(place) } else { unreachable }; LANES];
    }
    for (lane, sequence) in (0..LANES).zip(sequences) {
        for (column, &byte) in columns[1..].iter_mut().zip(*sequence) {
            column.symbols[lane] = symbol(byte).into();
        }
    }

    let [zero, one, weight] = [0, 1, band.insertions + 1].map(cost);
    let (zero, one) = (V::splat(simd, zero), V::splat(simd, one));
    let weight = V::splat(simd, weight);
    for (row, &byte) in query.text.iter().enumerate() {
        let last = (row + 1 + band.insertions).min(longest);
        let first = row.saturating_sub(band.deletions).min(last);
        let (edge, inside) = columns[first..=last].split_at_mut(1);
        // The cell at the band's left edge can be reached only from above.
        let mut diagonal = V::load_array_ref(simd, &edge[0].cells);
        let mut left = diagonal.saturating_add(weight);
        edge[0].cells = left.to_array();

        let wanted = V::splat(simd, symbol(byte).into());
        let is_iupac = symbol(byte) & BASES != 0;
        for column in inside {
            let held = V::load_array_ref(simd, &column.symbols);
            let mismatch = match is_iupac {
                true => (held & wanted).simd_eq(zero).select(weight, zero),
                false => held.simd_eq(wanted).select(zero, weight),
            };
            let above = V::load_array_ref(simd, &column.cells);
            let from_above = above.saturating_add(weight);
            let best = diagonal.saturating_add(mismatch).min(from_above);
            left = best.min(left.saturating_add(one));
            column.cells = left.to_array();
            diagonal = above;
        }
    }
    let mut costs = [0; LANES];
    for (lane, sequence) in (0..LANES).zip(sequences) {
        costs[lane] = columns[sequence.len()].cells[lane].into() as usize;
    }
    costs
}
