//! The extend phase: each point slides along its diagonal while the letters match.

use std::ops::ControlFlow;

use super::fronts::{Fronts, Layer, UNREACHED, is_inside};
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

    #[inline]
    fn matches(&self, query_start: usize, target_start: usize) -> usize {
        let (mut query, mut target) = (&self.0[query_start..], &self.1[target_start..]);
        let mut matched = 0;
        while let (Some(left), Some(right)) = (query.first_chunk(), target.first_chunk()) {
            let difference = u64::from_le_bytes(*left) ^ u64::from_le_bytes(*right);
            if difference != 0 {
                return matched + difference.trailing_zeros() as usize / 8;
            }
            matched += 8;
            (query, target) = (&query[8..], &target[8..]);
        }
        matched + query.iter().zip(target).take_while(|(a, b)| a == b).count()
    }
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
    penalties: &Penalties,
    pair: &impl Pair,
    judge: &mut impl FnMut(End) -> Verdict,
) -> ControlFlow<()> {
    let (front, penalty) = (fronts.newest(), fronts.newest_penalty());
    for (index, cell) in front.cells(Layer::Any).enumerate() {
        let diagonal = front.first_diagonal + index as i32;
        let offset = &mut fronts.offsets[cell];
        if !is_inside(*offset, diagonal, pair.query_len(), pair.target_len()) {
            *offset = UNREACHED;
            continue;
        }
        let (query, target) = ((*offset - diagonal) as usize, *offset as usize);
        let matched = pair.matches(query, target);
        *offset += matched as i32;
        match judge(penalties.end(query + matched, target + matched, penalty)) {
            Verdict::Keep => {}
            Verdict::Drop => fronts.drop_diagonal(front, index),
            Verdict::Stop => return ControlFlow::Break(()),
        }
    }
    ControlFlow::Continue(())
}
