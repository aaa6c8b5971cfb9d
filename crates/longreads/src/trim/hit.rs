//! The stretch of a read that a peak's alignment covers.

use std::cmp::Reverse;
use std::ops::Range;

use strandkit_dna::alphabet::complement_set;

use super::pattern::{DELETION, PENALTY, Pattern, Row};
use super::scan::Peak;
use crate::stripes::definite_base;

/// Which end of a molecule an adapter marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Head,
    Tail,
}

impl Side {
    /// Turns a position into its distance from this side's end of the read, and back.
    pub(super) fn mirror(self, position: usize, read_len: usize) -> usize {
        match self {
            Self::Head => position,
            Self::Tail => read_len - position,
        }
    }

    /// Replaces `bases` with the base sets at these distances from this side's end of the read.
    /// Those of a tail are complemented, so that it reads as its head does.
    pub(super) fn copy(self, read: &[u8], distances: Range<usize>, bases: &mut Vec<u8>) {
        bases.clear();
        match self {
            Self::Head => bases.extend(read[distances].iter().map(|&it| definite_base(it))),
            Self::Tail => {
                let stretch = &read[read.len() - distances.end..read.len() - distances.start];
                let sets = stretch.iter().rev().map(|&it| definite_base(it));
                bases.extend(sets.map(complement_set));
            }
        }
    }
}

/// A possible adapter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Hit {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) pattern: usize,
    pub(super) side: Side,
    pub(super) score: i32,
    /// It is more than chance.
    pub(super) is_adapter: bool,
    /// It is cut off with everything between it and the read's end.
    pub(super) is_terminal: bool,
}

impl Hit {
    /// A hit at these distances from its side's end of the read.
    pub(super) fn new(
        pattern: usize,
        side: Side,
        score: i32,
        distances: Range<usize>,
        read_len: usize,
    ) -> Self {
        let [outer, inner] = [distances.start, distances.end].map(|it| side.mirror(it, read_len));
        Self {
            start: outer.min(inner),
            end: outer.max(inner),
            pattern,
            side,
            score,
            is_adapter: false,
            is_terminal: false,
        }
    }

    /// How far its outer and its inner end lie from its side's end of the read.
    pub(super) fn distances(&self, read_len: usize) -> Range<usize> {
        match self.side {
            Side::Head => self.start..self.end,
            Side::Tail => read_len - self.end..read_len - self.start,
        }
    }

    /// Whether the two are mostly the same bases, of which only one reading can be right. Two
    /// different heads may both be right, since one can be part of the other.
    fn rivals(&self, other: &Self) -> bool {
        let shared = (self.end.min(other.end)).saturating_sub(self.start.max(other.start));
        let shorter = (self.end - self.start).min(other.end - other.start);
        (self.pattern == other.pattern || self.side != other.side) && 2 * shared > shorter
    }
}

/// Keeps the better of any two rivals, and puts the hits in order.
pub(super) fn drop_overlapped(hits: &mut Vec<Hit>) {
    let rank = |hit: &Hit| (hit.score, Reverse(hit.end - hit.start));
    hits.sort_unstable_by_key(|hit| (hit.start, hit.end, hit.pattern, hit.side));
    for first in 0..hits.len() {
        for second in first + 1..hits.len() {
            let (left, right) = (hits[first], hits[second]);
            if left.score == 0 || right.start >= left.end {
                break;
            }
            if right.score > 0 && left.rivals(&right) {
                let worse = if rank(&left) < rank(&right) {
                    first
                } else {
                    second
                };
                hits[worse].score = 0;
            }
        }
    }
    hits.retain(|hit| hit.score > 0);
}

/// The buffers for tracing.
#[derive(Default)]
pub(super) struct Workspace {
    bases: Vec<u8>,
    above: Vec<i16>,
    row: Vec<i16>,
}

impl Workspace {
    /// Aligns outwards from the peak, to find where its alignment begins.
    pub(super) fn trace(&mut self, peak: &Peak, patterns: &[Pattern], read: &[u8]) -> Hit {
        /// Most alignments stray no further than this from their diagonal.
        const NARROW_BAND: usize = 3;
        let pattern = &patterns[peak.pattern];
        let band = pattern.most_gaps(peak.score);
        let inner = peak.side.mirror(peak.inner, read.len());
        let outermost = inner.saturating_sub(pattern.rows.len() + band);
        peak.side.copy(read, outermost..inner, &mut self.bases);
        self.bases.reverse();
        let mut length_in = |band| self.length(&pattern.rows, peak.score as i16, band);
        let length = length_in(NARROW_BAND).or_else(|| length_in(band));
        let distances = inner - length.unwrap_or(0)..inner;
        Hit::new(peak.pattern, peak.side, peak.score, distances, read.len())
    }

    /// How many of the bases lie under an alignment of this score, if the band holds one. Of equal
    /// alignments it takes the one with most of the head.
    fn length(&mut self, rows: &[Row], score: i16, band: usize) -> Option<usize> {
        const EXTRA: i16 = PENALTY as i16;
        const MISSING: i16 = DELETION as i16;
        const OUTSIDE: i16 = i16::MIN / 2;
        let Self { bases, above, row } = self;
        let width = bases.len();
        above.clear();
        above.extend((0..=width as i16).map(|column| -EXTRA * column));
        row.clear();
        row.resize(width + 1, OUTSIDE);
        let mut length = None;
        for (depth, &head_row) in (1_usize..).zip(rows.iter().rev()) {
            let (first, last) = (depth.saturating_sub(band + 1), width.min(depth + band));
            if first > last {
                break;
            }
            let mut left = above[first] - MISSING;
            row[first] = left;
            let sources = above[first..last].iter().zip(&above[first + 1..=last]);
            let cells = row[first + 1..=last].iter_mut().zip(&bases[first..last]);
            for (column, ((cell, &base), (&diagonal, &up))) in (first + 1..).zip(cells.zip(sources))
            {
                let paired = diagonal + i16::from(head_row.gain(base));
                left = (paired.max(left) - EXTRA).max(up - MISSING);
                *cell = left;
                if left == score {
                    length = Some(column);
                }
            }
            std::mem::swap(above, row);
        }
        length
    }
}
