//! Aligns the two arms of a hit from end to end.

use strandkit_align::{Cigar, End, Error, Operation, Pair, Verdict, Wavefront};

use crate::Hit;
use crate::search::pairing::{Fold, Pairing};

/// How far one extension goes, which is well within what a wavefront can take.
pub(super) const LONGEST_ARM: usize = 1 << 30;

/// Up to this many edits, the fewest possible are found. That costs their square.
const MOST_EXACT: usize = 100;

/// With more edits, a path is given up when it is this many bases behind the leader.
const MOST_LAG: usize = 4096;

/// Two arms, read from their inner ends. The left one is the query.
pub(super) struct Outward<'a> {
    pairing: &'a Pairing<'a>,
    inner: Fold,
    left_len: usize,
    right_len: usize,
    /// The most bases of both arms together.
    total_len: usize,
}

impl<'a> Outward<'a> {
    /// Arms that reach to the ends of the sequence, or to each other round a ring.
    pub(super) fn unbounded(pairing: &'a Pairing<'a>, inner: Fold) -> Self {
        Self {
            pairing,
            inner,
            left_len: inner.left_end.min(LONGEST_ARM),
            right_len: (pairing.sequence.len() - inner.right_start).min(LONGEST_ARM),
            total_len: pairing.longest_hit() - inner.gap(),
        }
    }

    /// A hit's arms without their outermost pair, which an alignment might otherwise part.
    fn within(pairing: &'a Pairing<'a>, hit: &Hit) -> Self {
        Self {
            pairing,
            inner: Fold::new(hit.left_end, hit.right_start),
            left_len: hit.left().len() - 1,
            right_len: hit.right().len() - 1,
            total_len: usize::MAX,
        }
    }

    /// Whether the arms have run into each other at the far side of a ring.
    #[inline]
    pub(super) fn overlap_at(&self, end: End) -> bool {
        end.query_len + end.target_len > self.total_len
    }

    /// Reaches the arms' outer ends, which `most_edits` are known to do.
    fn align(&self, wavefront: &mut Wavefront, most_edits: usize) -> Result<End, Error> {
        let (mut goal, mut leader) = (End::default(), 0);
        wavefront.explore_traced(self, |end| {
            let (left, right) = (
                self.left_len - end.query_len,
                self.right_len - end.target_len,
            );
            if left + right == 0 {
                goal = end;
                return Verdict::Stop;
            }
            let progress = end.query_len + end.target_len;
            leader = progress.max(leader);
            let is_hopeless = match most_edits {
                ..=MOST_EXACT => -end.score as usize + left.abs_diff(right) > most_edits,
                _ => leader - progress > MOST_LAG,
            };
            if is_hopeless {
                Verdict::Drop
            } else {
                Verdict::Keep
            }
        })?;
        Ok(goal)
    }
}

impl Pair for Outward<'_> {
    #[inline]
    fn query_len(&self) -> usize {
        self.left_len
    }

    #[inline]
    fn target_len(&self) -> usize {
        self.right_len
    }

    #[inline]
    fn matches(&self, left: usize, right: usize) -> usize {
        let fold = Fold::new(self.inner.left_end - left, self.inner.right_start + right);
        let room = (self.left_len - left).min(self.right_len - right);
        let room = room.min(self.total_len.saturating_sub(left + right) / 2);
        self.pairing.run_outward(fold).min(room)
    }
}

/// A path is bound to its seed, so a free alignment of the same arms may need fewer edits.
pub(super) fn with_fewest_edits(wavefront: &mut Wavefront, pairing: &Pairing, mut hit: Hit) -> Hit {
    if (2..=MOST_EXACT).contains(&hit.mismatches)
        && let Ok(end) = Outward::within(pairing, &hit).align(wavefront, hit.mismatches)
    {
        hit.mismatches = -end.score as usize;
    }
    hit
}

/// The alignment of a hit's arms, from their inner ends out. The left arm is the query.
pub(crate) fn align_arms(
    wavefront: &mut Wavefront,
    pairing: &Pairing,
    hit: &Hit,
) -> Result<Cigar, Error> {
    let end = Outward::within(pairing, hit).align(wavefront, hit.mismatches)?;
    let mut cigar = wavefront.trace(end).unwrap_or_default();
    cigar.push(Operation::Match, 1);
    Ok(cigar)
}
