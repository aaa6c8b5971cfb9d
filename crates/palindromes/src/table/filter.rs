//! Drops hits in masked repeats, and hits that overlap earlier ones.
//!
//! Each filter is asked about the rows in turn.

use std::collections::BTreeMap;

use super::Row;
use super::names::Names;

/// A share, from 0 to 1.
///
/// ```
/// use strandkit_palindromes::table::Ratio;
/// assert!(Ratio::new(0.3).is_some());
/// assert!(Ratio::new(30.0).is_none());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio(f64);

impl Ratio {
    /// `None` unless `share` is from 0 to 1.
    pub fn new(share: f64) -> Option<Self> {
        (0.0..=1.0).contains(&share).then_some(Self(share))
    }

    /// Dividing rounds as parsing does, so 29 of 100 is exactly 0.29; multiplying would not.
    fn is_exceeded_by(self, part: u64, whole: u64) -> bool {
        part as f64 / whole as f64 > self.0
    }
}

/// Drops a hit if either arm is more than a ratio lower case, as repeat maskers write repeats.
///
/// ```
/// use strandkit_palindromes::table::{Ratio, Reader, RepeatFilter};
///
/// let text = "Start,End,Arm-Length,Gap,Seq-name,Sequence\n0,5,3,0,chr1,gaATTC\n";
/// let mut table = Reader::from_reader("hits.csv", text.as_bytes())?;
/// table.require_sequences()?;
/// let filter = RepeatFilter::new(Ratio::new(0.5).unwrap());
/// assert!(!filter.keeps(&table.next_row()?.unwrap()));
/// # Ok::<(), strandkit_palindromes::table::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RepeatFilter(Ratio);

impl RepeatFilter {
    /// Allows this share of lower case in each arm.
    pub fn new(ratio: Ratio) -> Self {
        Self(ratio)
    }

    /// Whether the hit stays. One from a table without sequences does.
    pub fn keeps(&self, row: &Row) -> bool {
        !row.arms().into_iter().flatten().any(|arm| {
            let masked = arm.iter().filter(|base| base.is_ascii_lowercase()).count();
            self.0.is_exceeded_by(masked as u64, arm.len() as u64)
        })
    }
}

/// Drops a hit that overlaps a kept one of its sequence by more than a ratio of the shorter.
///
/// The earlier row wins, so a table sorted by length keeps its longest hits.
///
/// ```
/// use strandkit_palindromes::table::{OverlapFilter, Ratio, Reader};
///
/// let text = "Start,End,Arm-Length,Gap,Seq-name\n0,5,3,0,chr1\n2,9,4,0,chr1\n";
/// let mut table = Reader::from_reader("hits.csv", text.as_bytes())?;
/// let mut filter = OverlapFilter::new(Ratio::new(0.5).unwrap());
/// assert!(filter.admit(&table.next_row()?.unwrap()));
/// assert!(!filter.admit(&table.next_row()?.unwrap()));
/// # Ok::<(), strandkit_palindromes::table::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct OverlapFilter {
    ratio: Ratio,
    names: Names,
    /// The end of each kept hit, by sequence and start. Below a ratio of 1 none lies inside
    /// another, so their ends are in order too, and those that touch a range are neighbours.
    kept: BTreeMap<(usize, u64), u64>,
}

impl OverlapFilter {
    /// Allows hits to share this much of the shorter one.
    pub fn new(ratio: Ratio) -> Self {
        Self {
            ratio,
            names: Names::default(),
            kept: BTreeMap::new(),
        }
    }

    /// Whether the hit stays. If it does, later ones are held against it.
    pub fn admit(&mut self, row: &Row) -> bool {
        if self.ratio == Ratio(1.0) {
            return true;
        }
        let (sequence, span) = (self.names.number(row.name()), row.span());
        let from_the_right = self.kept.range((sequence, 0)..(sequence, span.end)).rev();
        let mut touching = from_the_right.take_while(|&(_, &end)| end > span.start);
        let clashes = touching.any(|(&(_, start), &end)| {
            let shared = end.min(span.end) - start.max(span.start);
            self.ratio
                .is_exceeded_by(shared, (end - start).min(span.end - span.start))
        });
        if !clashes {
            self.kept.insert((sequence, span.start), span.end);
        }
        !clashes
    }
}
