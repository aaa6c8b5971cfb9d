//! A bounded account of the taxids that are unknown or merged.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use strandkit_seqio::{Place, Record};

/// The most examples of one kind.
const MAX_EXAMPLES: usize = 5;

/// Examples are taken from this many first cases, so that the rest need no lock.
const EXAMINED: u64 = 1000;

/// A taxid that is not a current one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// The annotation that holds it.
    pub key: String,
    /// The taxid, as written.
    pub taxid: String,
    /// The label of the taxon it was merged into; `None` if it is unknown.
    pub successor: Option<String>,
}

impl Doubt {
    pub(crate) fn advice(&self) -> &'static str {
        match self.successor {
            Some(_) => "update it, for instance with --update-taxid",
            None => "correct it, or load the taxonomy that it came from",
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { key, taxid, .. } = self;
        match &self.successor {
            Some(successor) => write!(out, "{key} {taxid} has been merged into {successor}"),
            None => write!(out, "{key} {taxid} is not in the taxonomy"),
        }
    }
}

/// One line of a [`Labeller`](crate::Labeller)'s account.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// One of the first cases.
    Example {
        /// A record with this taxid.
        place: Place,
        /// What is wrong with it.
        doubt: Doubt,
    },
    /// How often an unknown taxid was met, if more often than the examples show.
    UnknownTotal(u64),
    /// How often a merged taxid was met, if more often than the examples show.
    MergedTotal(u64),
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Example { place, doubt } => write!(out, "{place}: {doubt}"),
            Self::UnknownTotal(count) => {
                write!(out, "unknown taxids were met {count} times in all")
            }
            Self::MergedTotal(count) => write!(out, "merged taxids were met {count} times in all"),
        }
    }
}

/// The cases of one kind.
#[derive(Debug, Default)]
pub(super) struct Tally {
    count: AtomicU64,
    examples: Mutex<Vec<(Place, Doubt)>>,
}

impl Tally {
    /// Counts a case, and tells whether to [offer](Self::offer) it as an example.
    pub(super) fn count(&self) -> bool {
        self.count.fetch_add(1, Relaxed) < EXAMINED
    }

    pub(super) fn offer(&self, record: &Record, doubt: Doubt) {
        let mut examples = self.examples();
        if examples.len() < MAX_EXAMPLES && examples.iter().all(|(_, it)| it.taxid != doubt.taxid) {
            examples.push((record.place(), doubt));
        }
    }

    pub(super) fn warnings(&self, total: fn(u64) -> Warning) -> Vec<Warning> {
        let (count, examples) = (self.count.load(Relaxed), self.examples().clone());
        let total = (count > examples.len() as u64).then(|| total(count));
        let example = |(place, doubt)| Warning::Example { place, doubt };
        examples.into_iter().map(example).chain(total).collect()
    }

    fn examples(&self) -> MutexGuard<'_, Vec<(Place, Doubt)>> {
        self.examples.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
