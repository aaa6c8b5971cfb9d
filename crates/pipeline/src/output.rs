use std::ops::{Deref, DerefMut};
use std::time::{Duration, Instant};

use crate::Error;

/// The buffer that a worker fills for one batch. It dereferences to the buffer itself.
pub struct Output<'a, O> {
    pub(crate) buffer: &'a mut O,
    pub(crate) write_in_turn: &'a dyn Fn(&mut O) -> Result<(), Error>,
    pub(crate) flushing: Duration,
    pub(crate) is_skipped: bool,
}

impl<O> Output<'_, O> {
    /// Waits until all earlier batches are written, then hands the buffer to the sink.
    ///
    /// A worker whose output can be far larger than its input calls this whenever the buffer
    /// has grown large, and memory stays bounded.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the run has failed. Return it, to end the batch early.
    pub fn flush(&mut self) -> Result<(), Error> {
        let start = Instant::now();
        let result = (self.write_in_turn)(self.buffer);
        self.flushing += start.elapsed();
        result
    }

    /// Says that the buffer is empty, and that the sink need not see it.
    ///
    /// The thread then goes on to another batch however far ahead of the sink it is, so batches
    /// with no output do not stall behind one that takes long.
    pub fn skip(&mut self) {
        self.is_skipped = true;
    }
}

impl<O> Deref for Output<'_, O> {
    type Target = O;

    fn deref(&self) -> &O {
        self.buffer
    }
}

impl<O> DerefMut for Output<'_, O> {
    fn deref_mut(&mut self) -> &mut O {
        self.buffer
    }
}
