//! The vector scan: every place in a text where a pattern ends with at least its cutoff.
//!
//! The text is cut into 64 stripes, one to a lane, so the lanes are full whatever the number of
//! adapters and the length of the reads. Each lane fills the whole table of scores, and so
//! nothing can be missed: O(text × pattern / lanes).

mod kernel;

use std::ops::Range;

use fearless_simd::dispatch;
use strandkit_dna::simd::Level;

use super::pattern::Pattern;
use crate::stripes::{self, Stripes};

/// A place where a pattern scores at least its cutoff.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Candidate {
    /// One past the last base.
    pub(super) end: usize,
    pub(super) score: i32,
}

/// One thread's scan for a list of patterns.
pub(super) struct Scan<'a> {
    patterns: &'a [Pattern],
    level: Level,
    lead_in: usize,
    stripes: Stripes,
}

impl<'a> Scan<'a> {
    pub(super) fn new(patterns: &'a [Pattern], level: Level) -> Self {
        let spans = patterns.iter().map(|it| it.longest_hit(it.cutoff));
        Self {
            patterns,
            level,
            lead_in: spans.max().unwrap_or(0),
            stripes: Stripes::default(),
        }
    }

    /// The parts of a text to scan one at a time, from left to right.
    pub(super) fn windows(&self, text_len: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        stripes::windows(text_len, self.lead_in)
    }

    /// Appends to each pattern's list its candidates that end in `window`, from left to right.
    pub(super) fn run(&mut self, text: &[u8], window: Range<usize>, all: &mut Vec<Vec<Candidate>>) {
        let (level, lead_in, stripes) = (self.level, self.lead_in, &mut self.stripes);
        dispatch!(level, simd => stripes.load(simd, text, window, lead_in));
        all.resize_with(self.patterns.len(), Vec::new);
        for (pattern, found) in self.patterns.iter().zip(all) {
            let known = found.len();
            if kernel::fits_in_bytes(pattern) {
                dispatch!(level, simd => kernel::scan::<_, u8>(simd, pattern, stripes, found));
            } else {
                dispatch!(level, simd => kernel::scan::<_, u16>(simd, pattern, stripes, found));
            }
            found[known..].sort_unstable_by_key(|candidate| candidate.end);
        }
    }
}
