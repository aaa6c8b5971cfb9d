//! What the criteria name, and so some record should have. If none does, the user is told.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use strandkit_cli::{Failure, warn};
use strandkit_filter::IdList;
use strandkit_seqio::Record;

type Test = dyn Fn(&Record) -> Result<bool, Failure> + Sync;

pub(crate) struct Expected {
    test: Box<Test>,
    warning: String,
    was_sought: AtomicBool,
    was_found: AtomicBool,
}

impl Expected {
    /// `-r Mammalia` names an annotation, and would keep nothing in silence.
    pub(crate) fn clade_key(key: String) -> Self {
        let warning = format!(
            "the clade {key} is neither a taxid nor an annotation of any record; give its taxid"
        );
        Self::new(warning, move |record| {
            Ok(record.annotations()?.get(&key).is_some())
        })
    }

    /// So would a table whose ids are in another column.
    pub(crate) fn listed_id(path: &Path, ids: Arc<IdList>) -> Self {
        let warning = match ids.first() {
            Some(first) => format!(
                "no record has an id of {}, whose first is {first:.80}; \
                 begin each line with a whole id, then a space or tab",
                path.display()
            ),
            None => format!(
                "{} lists no ids; check that it is the right file",
                path.display()
            ),
        };
        Self::new(warning, move |record| Ok(ids.contains(record.id_bytes())))
    }

    fn new(
        warning: String,
        test: impl Fn(&Record) -> Result<bool, Failure> + Sync + 'static,
    ) -> Self {
        Self {
            test: Box::new(test),
            warning,
            was_sought: false.into(),
            was_found: false.into(),
        }
    }

    #[inline]
    pub(crate) fn seek_in(&self, record: &Record) -> Result<(), Failure> {
        if self.was_found.load(Relaxed) {
            return Ok(());
        }
        // Each flag is written once, so that the threads keep sharing its cache line.
        if !self.was_sought.load(Relaxed) {
            self.was_sought.store(true, Relaxed);
        }
        if (self.test)(record)? {
            self.was_found.store(true, Relaxed);
        }
        Ok(())
    }

    pub(crate) fn warn_if_never_found(self) {
        if self.was_sought.into_inner() && !self.was_found.into_inner() {
            warn(self.warning);
        }
    }
}
