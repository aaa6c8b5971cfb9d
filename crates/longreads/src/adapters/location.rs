//! Whether a hit lies at one of a read's ends.

use std::fmt;
use std::ops::Range;

use strandkit_dna::alphabet::base_set;

/// A tail is looked for in this many bases at each end of a read.
const TAIL_WINDOW: usize = 300;
const SHORTEST_TAIL: usize = 12;

/// Where in its read a hit lies. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// It begins within the [`end_size`](super::Settings::end_size), or before the end of a run of
    /// 12 T or more in the first 300 bases.
    Start,
    /// At neither end: the mark of two molecules read as one.
    Middle,
    /// The mirror of `Start`, with a run of A. A hit that is both is at the start.
    End,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Start => "start",
            Self::Middle => "middle",
            Self::End => "end",
        })
    }
}

/// The part of a read that is neither its start nor its end; it may be empty or inverted.
pub(super) struct Middle(Range<usize>);

impl Middle {
    pub(super) fn of(read: &[u8], end_size: usize) -> Self {
        let start = end_size.max(tail_end(read.iter(), b'T'));
        let end = end_size.max(tail_end(read.iter().rev(), b'A'));
        Self(start..read.len().saturating_sub(end))
    }

    pub(super) fn locate(&self, hit: Range<usize>) -> Location {
        if hit.start < self.0.start {
            Location::Start
        } else if hit.end > self.0.end {
            Location::End
        } else {
            Location::Middle
        }
    }
}

/// How far in the innermost long run of `letter` ends, or 0 if there is none.
fn tail_end<'a>(inward: impl Iterator<Item = &'a u8>, letter: u8) -> usize {
    let (mut run, mut end) = (0, 0);
    for (index, &base) in inward.take(TAIL_WINDOW).enumerate() {
        run = (run + 1) * usize::from(base_set(base) == base_set(letter));
        if run >= SHORTEST_TAIL {
            end = index + 1;
        }
    }
    end
}
