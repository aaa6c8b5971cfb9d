//! The vector scan: every place in a text where a pattern ends with at least its cutoff.
//!
//! The text is cut into 64 stripes, one to a lane, so the lanes are full whatever the number of
//! adapters and the length of the reads. Each lane fills the whole table of scores, and so
//! nothing can be missed: O(text × pattern / lanes).

mod kernel;
mod stripes;

use fearless_simd::dispatch;
use strandkit_dna::simd::Level;

use super::pattern::Pattern;
use stripes::{LANES, Stripes};

/// A stripe is at least this long, unless the text runs out, so that its lead-in costs little.
const STRIPE_LEN: usize = 4096;

/// A place where a pattern scores at least its cutoff.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Candidate {
    /// One past the last base.
    pub(super) end: usize,
    pub(super) score: i32,
}

/// Each pattern's candidates in `text`, which holds base sets, from left to right.
pub(super) fn candidates(level: Level, patterns: &[Pattern], text: &[u8]) -> Vec<Vec<Candidate>> {
    let spans = patterns.iter().map(|it| it.longest_hit(it.cutoff));
    let lead_in = spans.max().unwrap_or(0);
    let window_len = LANES * STRIPE_LEN.max(8 * lead_in);
    let mut stripes = Stripes::default();
    let mut all = vec![Vec::new(); patterns.len()];
    for start in (0..text.len()).step_by(window_len) {
        stripes.load(text, start..text.len().min(start + window_len), lead_in);
        for (pattern, found) in patterns.iter().zip(&mut all) {
            let known = found.len();
            if kernel::fits_in_bytes(pattern) {
                dispatch!(level, simd => kernel::scan::<_, u8>(simd, pattern, &stripes, found));
            } else {
                dispatch!(level, simd => kernel::scan::<_, u16>(simd, pattern, &stripes, found));
            }
            found[known..].sort_unstable_by_key(|candidate| candidate.end);
        }
    }
    all
}
