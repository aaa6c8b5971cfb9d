//! Circular sequences.
//!
//! A ring is searched as a line on which it is unrolled more than once. Seeds are taken from one
//! turn, arms stop where they meet at the ring's far side, and hits are moved to the first turn.

use crate::Hit;

/// The geometry of one circular sequence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    /// At least 1.
    pub(super) len: usize,
    /// Where on the unrolled line the ring's first base stands.
    pub(super) origin: usize,
}

impl Ring {
    /// A hit found on the unrolled line, in the positions of the ring.
    #[inline]
    pub(super) fn place(self, hit: Hit) -> Hit {
        hit.starting_at((hit.start + self.len - self.origin) % self.len)
    }

    /// The bases between the outer ends of the arms, round the far side of the ring.
    #[inline]
    pub(super) fn far_gap(self, hit: &Hit) -> usize {
        self.len - hit.span().len()
    }

    /// The same two arms, taken as a hit around their far gap.
    #[inline]
    pub(super) fn twin(self, hit: &Hit) -> Hit {
        let right = hit.start + self.len..hit.left_end + self.len;
        Hit::new(hit.right(), right, hit.mismatches).starting_at(hit.right_start % self.len)
    }

    /// Whether the [twin](Self::twin) of a [placed](Self::place) hit is to be reported instead:
    /// its gap is allowed and narrower, or as wide with an earlier start.
    #[inline]
    pub(super) fn prefers_twin(self, hit: &Hit, min_gap: usize) -> bool {
        let far_gap = self.far_gap(hit);
        (min_gap..=hit.gap()).contains(&far_gap)
            && (far_gap < hit.gap() || self.twin(hit).start < hit.start)
    }
}
