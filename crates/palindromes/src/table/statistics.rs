//! Counts and extremes of a table's hits.

use std::ops::Range;

use super::{Row, Tally};

/// What can be said of the hits without keeping them. The [module](super) has an example.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    arm_lengths: Tally,
    gaps: Tally,
    mismatches: Tally,
    longest: Option<Place>,
}

/// Where a hit lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The name of its sequence.
    pub name: String,
    /// Its bases, counted from 0, with the end excluded.
    pub span: Range<u64>,
}

impl Place {
    /// How many bases the hit spans.
    pub fn length(&self) -> u64 {
        self.span.end - self.span.start
    }
}

impl Statistics {
    /// Counts a hit.
    pub fn add(&mut self, row: &Row) {
        self.arm_lengths.add(row.arm_length(), 1);
        self.gaps.add(row.gap(), 1);
        if let Some(mismatches) = row.mismatches() {
            self.mismatches.add(mismatches, 1);
        }
        let span = row.span();
        if span.end - span.start > self.longest.as_ref().map_or(0, Place::length) {
            self.longest = Some(Place {
                name: row.name().to_owned(),
                span,
            });
        }
    }

    /// How many hits there are.
    pub fn hits(&self) -> u64 {
        self.gaps.total()
    }

    /// The first of the hits that span the most bases.
    pub fn longest(&self) -> Option<&Place> {
        self.longest.as_ref()
    }

    /// The lengths of the left arms.
    pub fn arm_lengths(&self) -> &Tally {
        &self.arm_lengths
    }

    /// The gaps between the arms.
    pub fn gaps(&self) -> &Tally {
        &self.gaps
    }

    /// The mismatches of each hit; empty if the table has no such column.
    pub fn mismatches(&self) -> &Tally {
        &self.mismatches
    }
}
