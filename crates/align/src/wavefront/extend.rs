//! The extend phase: each point slides along its diagonal while the letters match.

use std::ops::ControlFlow;

use super::fronts::{Fronts, UNREACHED, is_inside};
use super::penalties::Penalties;
use crate::End;

/// Two sequences as a wavefront sees them.
///
/// A tuple of byte slices, query first, is one. Implement it to read backwards, to pair by
/// complement, or to compare packed bases, without copying the sequences.
pub trait Pair {
    /// How many letters the query has.
    fn query_len(&self) -> usize;

    /// How many letters the target has.
    fn target_len(&self) -> usize;

    /// How many letters match in a row from these positions on, within both sequences.
    ///
    /// A position may be its sequence's length, but no more.
    fn matches(&self, query_start: usize, target_start: usize) -> usize;
}

impl Pair for (&[u8], &[u8]) {
    #[inline]
    fn query_len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    fn target_len(&self) -> usize {
        self.1.len()
    }

    #[inline(always)]
    fn matches(&self, query_start: usize, target_start: usize) -> usize {
        let (query, target) = (&self.0[query_start..], &self.1[target_start..]);
        // Off the best path nearly every run ends within a word, so only that case is inlined.
        match word_matches(query, target) {
            Some(matched @ ..WORD) => matched,
            _ => common_prefix(query, target),
        }
    }
}

const WORD: usize = 8;

/// How many of the first [`WORD`] letters match in a row, if both sequences have so many.
#[inline(always)]
fn word_matches(query: &[u8], target: &[u8]) -> Option<usize> {
    let word = |letters: &[u8]| letters.first_chunk().copied().map(u64::from_le_bytes);
    Some((word(query)? ^ word(target)?).trailing_zeros() as usize / 8)
}

fn common_prefix(query: &[u8], target: &[u8]) -> usize {
    let mut matched = 0;
    while word_matches(&query[matched..], &target[matched..]) == Some(WORD) {
        matched += WORD;
    }
    let rest = query[matched..].iter().zip(&target[matched..]);
    matched + rest.take_while(|(left, right)| left == right).count()
}

/// What [`Wavefront::explore`](crate::Wavefront::explore) should do with a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Go on from it.
    Keep,
    /// Give up the paths through it.
    Drop,
    /// Keep it, and end the whole search now.
    Stop,
}

/// Extends each point of the newest wavefront, and shows it to `judge`.
#[inline]
pub(super) fn extend(
    fronts: &mut Fronts,
    penalties: Penalties,
    pair: &impl Pair,
    judge: &mut impl FnMut(End) -> Verdict,
) -> ControlFlow<()> {
    let (front, penalty) = (fronts.newest(), fronts.newest_penalty());
    let (query_len, target_len) = (pair.query_len(), pair.target_len());
    let (offsets, mut gaps) = fronts.newest_layers();
    for (index, offset) in offsets.iter_mut().enumerate() {
        let diagonal = front.first_diagonal + index as i32;
        if !is_inside(*offset, diagonal, query_len, target_len) {
            *offset = UNREACHED;
            continue;
        }
        let (query, target) = ((*offset - diagonal) as usize, *offset as usize);
        let matched = pair.matches(query, target);
        *offset += matched as i32;
        match judge(penalties.end(query + matched, target + matched, penalty)) {
            Verdict::Keep => {}
            Verdict::Drop => {
                *offset = UNREACHED;
                if let Some([insertions, deletions]) = &mut gaps {
                    (insertions[index], deletions[index]) = (UNREACHED, UNREACHED);
                }
            }
            Verdict::Stop => return ControlFlow::Break(()),
        }
    }
    ControlFlow::Continue(())
}
