use std::any::Any;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::Error;

/// One of the steps that a batch goes through.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The source fills a batch, one thread at a time.
    Read,
    /// The [cutter](crate::Pipeline::run_with_cutter), if there is one, finishes it, one thread at a time.
    Cut,
    /// A worker turns it into output, on all threads at once.
    Work,
    /// The sink takes that output, one thread at a time.
    Write,
    /// The [loader](crate::Pipeline::run_with_loader), if there is one, completes a batch before
    /// it is cut, on all threads at once.
    Load,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Stage::Read => "read",
            Stage::Cut => "cut",
            Stage::Work => "work",
            Stage::Write => "write",
            Stage::Load => "load",
        })
    }
}

/// The time spent in each stage, summed over threads.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    nanoseconds: [AtomicU64; 5],
}

impl Clock {
    pub(crate) fn add(&self, stage: Stage, time: Duration) {
        self.nanoseconds[stage as usize].fetch_add(time.as_nanos() as u64, Relaxed);
    }

    pub(crate) fn spent_in(&self, stage: Stage) -> Duration {
        Duration::from_nanos(self.nanoseconds[stage as usize].load(Relaxed))
    }

    pub(crate) fn time<T>(&self, stage: Stage, step: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = step();
        self.add(stage, start.elapsed());
        result
    }
}

/// Runs a step of a stage, and turns its panic into an error.
pub(crate) fn guarded<T, E: From<Error>>(
    stage: Stage,
    step: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    // Whatever the panic left half done is dropped unused, since the run ends.
    catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|payload| {
        let message = panic_message(&*payload).to_owned();
        Err(Error::Panicked { stage, message }.into())
    })
}

fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let formatted = || payload.downcast_ref::<String>().map(String::as_str);
    let literal = payload.downcast_ref::<&str>().copied();
    literal.or_else(formatted).unwrap_or("no message")
}
