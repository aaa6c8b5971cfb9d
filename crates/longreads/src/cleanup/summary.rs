//! What a run did.

use std::fmt;

use crate::DroppedTags;

/// What a [`Cleanup`](super::Cleanup) did. It prints its counts on one line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many reads came in.
    pub reads: u64,
    /// How many lost an adapter at their start or their end.
    pub trimmed: u64,
    /// How many were cut into several pieces, whichever of those were kept.
    pub split: u64,
    /// How many had no piece written.
    pub dropped: u64,
    /// How many pieces were written.
    pub pieces: u64,
    /// What the user should be told.
    pub warnings: Vec<Warning>,
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count: u64| if count == 1 { "" } else { "s" };
        write!(
            formatter,
            "{} read{} in: {} trimmed, {} split, {} dropped; {} piece{} out",
            self.reads,
            plural(self.reads),
            self.trimmed,
            self.split,
            self.dropped,
            self.pieces,
            plural(self.pieces)
        )
    }
}

/// Something doubtful in a kit, or that a [`Cleanup`](super::Cleanup) left out or changed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// Chance can match the head of this name, so it splits no read of 10 kb.
    #[error(
        "the head {0} has too few telling bases to stand out from chance, so it is cut at most at \
         a read's ends or beside another adapter; give more of it, such as 20 bases besides any N"
    )]
    ShortHead(String),
    /// Some reads lost their base modifications.
    #[error(transparent)]
    Tags(DroppedTags),
    /// Some ids were changed in the report.
    #[error(transparent)]
    Report(strandkit_tables::Warning),
}
