//! What a criterion takes for granted about the input.
//!
//! A filter whose premise is wrong would drop every record in silence. So each record is looked
//! at, even where a cheaper criterion has already decided.

use std::sync::Arc;

use strandkit_seqio::Record;

use crate::tally::Tally;
use crate::warning::Kind;
use crate::{IdList, Warning};

/// Something that at least one record of a run should have.
#[derive(Clone, Debug)]
pub(crate) struct Expectation {
    wanted: Wanted,
    is_met: bool,
    /// The records looked at, by whether they had it.
    seen: Tally<bool>,
}

#[derive(Clone, Debug)]
pub(crate) enum Wanted {
    Taxid,
    /// A clade that is not a taxid, such as `Mammalia`, is taken for the key of an annotation.
    CladeKey(String),
    /// A table may hold its ids in another column than the first.
    ListedId(Arc<IdList>),
}

impl Expectation {
    pub(crate) fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            is_met: false,
            seen: Tally::default(),
        }
    }

    #[inline]
    pub(crate) fn look_at(&mut self, record: &Record<'_>) {
        if self.is_met {
            return;
        }
        let has = |key| record.annotations().is_ok_and(|all| all.get(key).is_some());
        self.is_met = match &self.wanted {
            Wanted::Taxid => has("taxid"),
            Wanted::CladeKey(key) => has(key),
            Wanted::ListedId(ids) => ids.contains(record.id_bytes()),
        };
        self.seen.count(self.is_met);
    }

    pub(crate) fn merge(&mut self, worker: Self) {
        self.seen.merge(worker.seen);
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        let seen = self.seen.totals();
        let (None, Some(&records)) = (seen.get(&true), seen.get(&false)) else {
            return None;
        };
        Some(match &self.wanted {
            Wanted::Taxid => Warning::new("taxid", Kind::NoTaxid, records),
            Wanted::CladeKey(key) => Warning::new(key, Kind::NoCladeKey, records),
            Wanted::ListedId(ids) => {
                let first = ids.first().map(String::from);
                Warning::new(ids.name(), Kind::NoListedId { first }, records)
            }
        })
    }
}

/// Counts the inputs that begin with RNA, in which no pattern with a T can be found.
#[derive(Clone, Debug, Default)]
pub(crate) struct RnaInputs(Tally<()>);

impl RnaInputs {
    #[inline]
    pub(crate) fn look_at(&mut self, record: &Record<'_>) {
        let has = |upper, lower| memchr::memchr2(upper, lower, record.sequence()).is_some();
        if record.is_first() && !has(b'T', b't') && has(b'U', b'u') {
            self.0.count(());
        }
    }

    pub(crate) fn merge(&mut self, worker: Self) {
        self.0.merge(worker.0);
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        let inputs = self.0.totals().into_values().next()?;
        Some(Warning::new("", Kind::Rna, inputs))
    }
}
