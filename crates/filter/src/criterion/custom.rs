//! A criterion that is the caller's own closure.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use strandkit_seqio::Record;

use crate::Error;

type Closure = dyn Fn(&Record<'_>) -> Result<bool, Error> + Send + Sync;

/// Without the assertion no filter could be used in `catch_unwind`, even one with no closure.
pub(super) struct Custom(AssertUnwindSafe<Arc<Closure>>);

impl Custom {
    pub(super) fn new(
        test: impl Fn(&Record<'_>) -> Result<bool, Error> + Send + Sync + 'static,
    ) -> Self {
        Self(AssertUnwindSafe(Arc::new(test)))
    }

    pub(super) fn holds(&self, record: &Record<'_>) -> Result<bool, Error> {
        (self.0.0)(record)
    }
}

impl Clone for Custom {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("closure")
    }
}
