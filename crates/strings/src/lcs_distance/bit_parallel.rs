//! Counts the matches of a query with eight targets at once, by the recurrence of Allison, Dix and
//! Hyyrö.
//!
//! A lane holds 63 columns of one target's table, and a row is one symbol of the query. The tables
//! are swept a word at a time, so the row stays in registers however long the targets are.

use fearless_simd::{prelude::*, u64x8};
use fearless_simd_macros::simd;

use super::comparer::Query;
use super::symbol::{BASES, symbol};
use super::targets::{Targets, WORD_SYMBOLS};

pub(super) const LANES: usize = 8;

const WORD: u64 = (1 << WORD_SYMBOLS) - 1;

/// Aligned, so that no load straddles two cache lines.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Lanes([u64; LANES]);

#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    /// For each symbol of the query's alphabet, the columns of the current word that match it.
    masks: Vec<Lanes>,
    /// For each row, the carry from the previous word.
    carries: Vec<Lanes>,
}

/// The matches with each of up to [`LANES`] targets.
///
/// A count is exact if it leaves at most `limit` symbols of either sequence unmatched. Otherwise it
/// may be too low, since only the cells within `limit` of the diagonal are visited.
#[simd]
pub(super) fn count_matches<S: Simd>(
    simd: S,
    query: &Query,
    targets: &Targets,
    numbers: &[usize],
    limit: usize,
    scratch: &mut Scratch,
) -> [usize; LANES] {
    let Scratch { masks, carries } = scratch;
    let mut lanes: [&[[u64; 4]]; LANES] = [&[]; LANES];
    for (lane, &number) in lanes.iter_mut().zip(numbers) {
        *lane = targets.masks(number);
    }
    let words = lanes.iter().map(|lane| lane.len()).max().unwrap_or(0);
    masks.resize(query.alphabet.len(), Lanes::default());
    carries.resize(query.ranks.len().max(carries.len()), Lanes::default());

    let (mut matches, mut carried_rows) = ([0; LANES], 0);
    for word in 0..words {
        let columns = word * WORD_SYMBOLS..(word + 1) * WORD_SYMBOLS;
        for (lane, words) in lanes.iter().enumerate() {
            let bases = words.get(word).unwrap_or(&[0; 4]);
            for (mask, &base) in masks.iter_mut().zip(bases) {
                mask.0[lane] = base;
            }
        }
        if masks.len() > 4 {
            fill_rare_masks(query, targets, numbers, columns.start, masks);
        }

        let end = columns.end.saturating_add(limit).min(query.ranks.len());
        let start = columns.start.saturating_sub(limit).min(carried_rows);
        // A set bit is a column in which the count does not grow.
        let mut flat = u64x8::splat(simd, WORD);
        let mut rows = query.ranks[start..end].iter().zip(&mut carries[start..end]);
        for (&rank, carry) in rows.by_ref().take(carried_rows - start) {
            let carried = u64x8::load_array_ref(simd, &carry.0);
            *carry = next_row(simd, &mut flat, &masks[usize::from(rank)], carried);
        }
        for (&rank, carry) in rows {
            let nothing = u64x8::splat(simd, 0);
            *carry = next_row(simd, &mut flat, &masks[usize::from(rank)], nothing);
        }
        carried_rows = end;

        for (count, flat) in matches.iter_mut().zip(flat.to_array()) {
            *count += (flat ^ WORD).count_ones() as usize;
        }
        // Before the last word of its target, a lane has `columns.end` symbols behind it.
        let is_open =
            |lane: usize| word + 1 < lanes[lane].len() && columns.end - matches[lane] <= limit;
        if !(0..LANES).any(is_open) {
            break;
        }
    }
    matches
}

/// Moves `flat` down one row, and returns the carry for the next word.
#[inline(always)]
fn next_row<S: Simd>(simd: S, flat: &mut u64x8<S>, mask: &Lanes, carry: u64x8<S>) -> Lanes {
    let matched = *flat & u64x8::load_array_ref(simd, &mask.0);
    let sum = *flat + carry + matched;
    *flat = (sum & WORD) | (*flat ^ matched);
    Lanes((sum >> WORD_SYMBOLS as u32).to_array())
}

/// Makes the masks of the symbols other than A, C, G and T, for the word that begins at `start`.
fn fill_rare_masks(
    query: &Query,
    targets: &Targets,
    numbers: &[usize],
    start: usize,
    masks: &mut [Lanes],
) {
    let (bases, rare) = masks.split_at_mut(4);
    for (mask, &wanted) in rare.iter_mut().zip(&query.alphabet[4..]) {
        *mask = Lanes::default();
        for (base, held) in bases.iter().enumerate() {
            if wanted >> base & 1 == 1 {
                (0..LANES).for_each(|lane| mask.0[lane] |= held.0[lane]);
            }
        }
        if wanted & BASES == 0 {
            for (lane, &number) in mask.0.iter_mut().zip(numbers) {
                let word = targets.sequence(number).iter().skip(start);
                for (column, &byte) in word.take(WORD_SYMBOLS).enumerate() {
                    *lane |= u64::from(symbol(byte) == wanted) << column;
                }
            }
        }
    }
}
