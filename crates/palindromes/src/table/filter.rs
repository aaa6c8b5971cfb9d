//! Drops hits in masked repeats, and hits that overlap earlier ones.
//!
//! Each filter is asked about the rows in turn.

use std::collections::BTreeMap;
use std::ops::Range;

use super::names::Names;
use super::{Row, rings};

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
    /// another, so their ends are in order too. Of those on one side of a new hit, the nearest
    /// then shares the most with it, both of its own bases and of the new hit's.
    kept: BTreeMap<(usize, u64), u64>,
    /// The length of each sequence's longest kept hit.
    longest: Vec<u64>,
}

impl OverlapFilter {
    /// Allows hits to share this much of the shorter one.
    pub fn new(ratio: Ratio) -> Self {
        Self {
            ratio,
            names: Names::default(),
            kept: BTreeMap::new(),
            longest: Vec::new(),
        }
    }

    /// Whether the hit stays. If it does, later ones are held against it.
    pub fn admit(&mut self, row: &Row) -> bool {
        if self.ratio == Ratio(1.0) {
            return true;
        }
        let (sequence, span) = (self.names.number(row.name()), row.span());
        let length = span.end - span.start;
        self.longest.resize(self.names.len(), 0);
        let clashes = |(&(_, start), &end): (&(usize, u64), &u64)| {
            let shared = shared_bases(start..end, span.clone(), row.ring_length);
            self.ratio.is_exceeded_by(shared, length.min(end - start))
        };
        let before = self.kept.range((sequence, 0)..(sequence, span.start));
        let after = self.kept.range((sequence, span.start)..(sequence + 1, 0));
        let is_dropped = match row.ring_length {
            None => before.rev().take(1).chain(after.take(1)).any(clashes),
            // Hits that can overlap at both ends need not be neighbours.
            Some(ring) if length + self.longest[sequence] > ring => {
                before.chain(after).any(clashes)
            }
            Some(_) => {
                let mut onward = after.chain(before);
                onward
                    .next()
                    .into_iter()
                    .chain(onward.next_back())
                    .any(clashes)
            }
        };
        if !is_dropped {
            self.kept.insert((sequence, span.start), span.end);
            self.longest[sequence] = length.max(self.longest[sequence]);
        }
        !is_dropped
    }
}

fn shared_bases(one: Range<u64>, other: Range<u64>, ring_length: Option<u64>) -> u64 {
    let mut shared = 0;
    for a in rings::parts(one, ring_length) {
        for b in rings::parts(other.clone(), ring_length) {
            shared += a.end.min(b.end).saturating_sub(a.start.max(b.start));
        }
    }
    shared
}
