use std::fmt;

use crate::Place;

/// Something odd that does not stop a run. See [`ReadOptions::on_warning`](crate::ReadOptions::on_warning).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// This file's qualities are not written, because the first file chose FASTA for the output.
    QualitiesDropped(Place),
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Warning::QualitiesDropped(place) => write!(
                f,
                "{place}: qualities are left out, because the first input has none; \
                 ask for FASTQ output to keep them"
            ),
        }
    }
}
