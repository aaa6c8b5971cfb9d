//! Telling the caller how far a long step has come.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A step that follows the reading of the input, and can take long.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Joining the groups that went to the temporary file.
    Grouping,
    /// Finding the sequences that are one edit apart.
    Comparing,
    /// Linking the variants of each sample.
    Linking,
    /// Finding links that are longer than one edit.
    FarLinking,
    /// Looking for chimeras in each sample.
    Chimeras,
    /// Writing the records.
    Writing,
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Step::Grouping => "grouping",
            Step::Comparing => "comparing",
            Step::Linking => "linking",
            Step::FarLinking => "finding far links",
            Step::Chimeras => "finding chimeras",
            Step::Writing => "writing",
        })
    }
}

type Listener = dyn Fn(Step, u64) -> Arc<AtomicU64> + Send + Sync;

/// Whoever listens for progress, if anyone does.
#[derive(Clone, Default)]
pub(crate) struct Progress(pub(crate) Option<Arc<Listener>>);

impl Progress {
    /// Starts a step of `total` units, and returns the function to call as some are done.
    pub(crate) fn start(&self, step: Step, total: u64) -> impl Fn(u64) + Send + Sync + use<> {
        let counter = self.0.as_ref().map(|listener| listener(step, total));
        let counter = counter.unwrap_or_default();
        move |units| _ = counter.fetch_add(units, Relaxed)
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").finish_non_exhaustive()
    }
}
