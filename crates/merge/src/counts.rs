use std::iter::Sum;

use strandkit_tables::CountReport;

use crate::Outcome;

/// How many pairs had each [`Outcome`].
///
/// ```
/// let report = strandkit_merge::Counts::default().report();
/// assert_eq!(report.as_bytes(), b"outcome,pairs\nmerged,0\nshort_overlap,0\nlow_identity,0\n");
/// ```
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The pairs that were merged.
    pub merged: u64,
    /// Those that were joined because their overlap is too short.
    pub short_overlap: u64,
    /// The others that were joined.
    pub low_identity: u64,
}

impl Counts {
    /// The counts as a CSV table.
    pub fn report(&self) -> CountReport {
        let mut report = CountReport::new(&["outcome"], "pairs");
        report
            .add(&["merged"], self.merged)
            .add(&["short_overlap"], self.short_overlap)
            .add(&["low_identity"], self.low_identity);
        report
    }

    #[inline]
    pub(crate) fn add(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Merged => self.merged += 1,
            Outcome::ShortOverlap => self.short_overlap += 1,
            Outcome::LowIdentity => self.low_identity += 1,
        }
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Counts::default(), |total, part| Counts {
            merged: total.merged + part.merged,
            short_overlap: total.short_overlap + part.short_overlap,
            low_identity: total.low_identity + part.low_identity,
        })
    }
}
