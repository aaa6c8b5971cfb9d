//! Grows a seed into the two arms of an inverted repeat.
//!
//! A pair of bases earns 1, a substitution costs 2 and a gap's base 2.5. Arms with 10% errors
//! each then gain 0.4 a base, and unrelated DNA loses about as much.

use std::ops::Range;

use strandkit_align::{Scoring, Verdict, Wavefront};

use super::ALU_LEN;
use super::seeds::{Seeds, WORD};

/// Scores are doubled here, so that each base of either arm earns one point.
const EDIT_COST: i64 = 6;

/// A path is given up when it has fallen this far below the best.
const DROP: i64 = 40;

/// A step that gains this much is a long run of matches, and the paths behind it are given up.
const ANCHOR_GAIN: i64 = 8;

/// Arms of this score are no chance match, and so are worth a search for their continuation.
const CLEAR_SCORE: i64 = 50;

/// How far on a continuation may start, past a simple repeat, a long gap or a bad patch.
const BRIDGE_REACH: usize = 400;

/// A stretch of a read as base sets, and its reverse complement.
#[derive(Clone, Copy)]
pub(super) struct Strands<'a> {
    pub(super) forward: &'a [u8],
    pub(super) reverse: &'a [u8],
}

impl<'a> Strands<'a> {
    pub(super) fn new(forward: &'a [u8], reverse: &'a [u8], stretch: &Range<usize>) -> Self {
        Self {
            forward: &forward[stretch.clone()],
            reverse: &reverse[forward.len() - stretch.end..forward.len() - stretch.start],
        }
    }

    pub(super) fn turned(self) -> Self {
        Self {
            forward: self.reverse,
            reverse: self.forward,
        }
    }

    fn part(self, stretch: Range<usize>) -> Self {
        Self::new(self.forward, self.reverse, &stretch)
    }
}

#[derive(Clone)]
pub(super) struct Arms {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
    pub(super) score: f64,
    /// How many bridges have shifted one arm against the other.
    shifts: usize,
}

impl Arms {
    pub(super) fn centre(&self) -> usize {
        self.left.end.midpoint(self.right.start)
    }

    /// Whether both arms have so many bases. Neighbouring transposons can pose as the parts of one
    /// arm, but are seldom spaced alike on both sides. So the first shifts each forfeit an Alu.
    pub(super) fn are_at_least(&self, length: usize) -> bool {
        let shorter = self.left.len().min(self.right.len());
        shorter.saturating_sub(ALU_LEN * self.shifts.min(2)) >= length
    }

    /// Whether this seed would only grow into the same arms.
    pub(super) fn hold(&self, left: usize, right: usize) -> bool {
        const DRIFT: usize = 24;
        self.left.contains(&left)
            && self.right.contains(&right)
            && (left - self.left.start).abs_diff(self.right.end - right) <= WORD + DRIFT
    }
}

/// How far an alignment has gone along each of two sequences.
#[derive(Clone, Copy, Default)]
struct Reach {
    left: usize,
    right: usize,
    score: i64,
    shifts: usize,
}

/// The two sequences that pair on one side of a seed, each read away from it.
#[derive(Clone, Copy)]
struct Course<'a> {
    left: &'a [u8],
    right: &'a [u8],
    /// How many bases the two may cover together. Inwards, they meet.
    room: usize,
}

pub(super) struct Aligner {
    wavefront: Wavefront,
    seeds: Seeds,
}

impl Aligner {
    pub(super) fn new() -> Self {
        Self {
            wavefront: Wavefront::new(Scoring::EDIT),
            seeds: Seeds::new(),
        }
    }

    /// The arms round the word at `left` and its reverse complement at `right`.
    pub(super) fn arms(&mut self, strands: Strands, left: usize, right: usize) -> Arms {
        let before = strands.part(0..left);
        let between = strands.part(left + WORD..right);
        let after = strands.part(right + WORD..strands.forward.len());
        let outwards = Course {
            left: before.reverse,
            right: after.forward,
            room: usize::MAX,
        };
        let inwards = Course {
            left: between.forward,
            right: between.reverse,
            room: between.forward.len(),
        };
        let mut outer = extend(&mut self.wavefront, outwards, 0, 0);
        let mut inner = extend(&mut self.wavefront, inwards, 0, 0);
        let seed_score = 2 * WORD as i64;
        if outer.score + seed_score + inner.score >= CLEAR_SCORE {
            while self.bridge(outwards, &mut outer) {}
            while self.bridge(inwards, &mut inner) {}
        }
        Arms {
            left: left - outer.left..left + WORD + inner.left,
            right: right - inner.right..right + WORD + outer.right,
            score: (outer.score + seed_score + inner.score) as f64 / 2.0,
            shifts: outer.shifts + inner.shifts,
        }
    }

    /// Carries `reach` on to the end of a later alignment, if one pays for the bases passed over.
    fn bridge(&mut self, course: Course, reach: &mut Reach) -> bool {
        let ahead = |bases: &[u8], from: usize| (bases.len() - from).min(BRIDGE_REACH);
        let left = &course.left[reach.left..][..ahead(course.left, reach.left)];
        (self.seeds).index(&course.right[reach.right..][..ahead(course.right, reach.right)]);
        let mut last_tried = None;
        let bridged = self.seeds.find_map(left, |right_skip, left_skip| {
            let (left, right) = (reach.left + left_skip, reach.right + right_skip);
            let diagonal = Some(left.wrapping_sub(right));
            if left + right >= course.room
                || std::mem::replace(&mut last_tried, diagonal) == diagonal
            {
                return None;
            }
            let next = extend(&mut self.wavefront, course, left, right);
            let (skip, shift) = (left_skip.min(right_skip), left_skip.abs_diff(right_skip));
            let toll = (skip / 8 + shift / 2) as i64;
            (next.score >= DROP + toll).then_some(Reach {
                score: reach.score + next.score - toll,
                shifts: reach.shifts + usize::from(shift > WORD + skip / 16),
                ..next
            })
        });
        bridged.map(|bridged| *reach = bridged).is_some()
    }
}

/// The end of the best alignment that starts at these positions.
fn extend(wavefront: &mut Wavefront, course: Course, left: usize, right: usize) -> Reach {
    let room = course.room - left - right;
    let (mut best, mut anchor) = (Reach::default(), 0);
    let pair = (&course.left[left..], &course.right[right..]);
    // Only arms of gigabases pass the aligner's limits, and the best so far stands for them too.
    _ = wavefront.explore(&pair, |end| {
        let covered = end.query_len + end.target_len;
        let score = covered as i64 + EDIT_COST * end.score;
        if score > best.score {
            if score >= best.score + ANCHOR_GAIN {
                anchor = covered;
            }
            // Past the point where the arms meet, a run of matches only mirrors itself.
            let excess = covered.saturating_sub(room).div_ceil(2);
            let score = score - 2 * excess as i64;
            if score > best.score {
                (best.left, best.right) = (end.query_len - excess, end.target_len - excess);
                best.score = score;
            }
        }
        if (covered < anchor) | (covered >= room) | (score < best.score - DROP) {
            Verdict::Drop
        } else {
            Verdict::Keep
        }
    });
    Reach {
        left: left + best.left,
        right: right + best.right,
        ..best
    }
}
