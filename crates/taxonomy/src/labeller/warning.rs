//! What is said of taxids that are unknown or merged.

use std::fmt;

use strandkit_seqio::Place;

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

/// One line of the account that [`Doubts`](crate::Doubts) gives.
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
