//! Puts finished batches back in input order and feeds them to the sink.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crossbeam_channel::{Receiver, Sender, bounded};

use crate::Error;

pub(crate) struct Order<O, E, K> {
    state: Mutex<State<O, E, K>>,
    advanced: Condvar,
    spares: Receiver<O>,
}

struct State<O, E, K> {
    next: u64,
    /// Batches that finished before their turn.
    early: BTreeMap<u64, Finished<O, E>>,
    /// Absent while a thread is writing, and for good after a failure.
    writer: Option<Writer<O, K>>,
    failure: Option<E>,
}

/// Dropping this disconnects the spares, which wakes every thread that waits for one.
struct Writer<O, K> {
    sink: K,
    recycle: Sender<O>,
}

struct Finished<O, E> {
    /// `None` if the worker skipped it.
    output: Option<O>,
    result: Result<(), E>,
}

impl<O: Default, E, K: FnMut(&mut O) -> Result<(), E>> Order<O, E, K> {
    /// At most `spare_count` outputs wait for their turn before workers stall. `sink` must not panic.
    pub(crate) fn new(sink: K, spare_count: usize) -> Self {
        let (recycle, spares) = bounded(spare_count);
        while recycle.try_send(O::default()).is_ok() {}
        let writer = Some(Writer { sink, recycle });
        let state = State {
            next: 0,
            early: BTreeMap::new(),
            writer,
            failure: None,
        };
        Order {
            state: Mutex::new(state),
            advanced: Condvar::new(),
            spares,
        }
    }

    /// Hands in a batch's output. Gives a buffer for the next batch, or `None` after a failure.
    ///
    /// A failed batch has its output written too, so that what reaches the sink before an error
    /// does not depend on where the batches were cut.
    pub(crate) fn finish(&self, index: u64, output: O, result: Result<(), E>) -> Option<O> {
        let output = Some(output);
        self.hand_in(index, Finished { output, result }, None)
    }

    /// Like [`finish`](Self::finish), for a batch with no output. The thread keeps its buffer.
    pub(crate) fn skip(&self, index: u64, buffer: O) -> Option<O> {
        let (output, result) = (None, Ok(()));
        self.hand_in(index, Finished { output, result }, Some(buffer))
    }

    fn hand_in(&self, index: u64, batch: Finished<O, E>, mut kept: Option<O>) -> Option<O> {
        let mut state = self.lock();
        if state.failure.is_some() {
            return None;
        }
        state.early.insert(index, batch);
        while let Some((mut writer, mut batch)) = state.take_turn() {
            drop(state);
            let written = batch.output.as_mut().map_or(Ok(()), &mut writer.sink);
            if let Err(error) = written.and(batch.result) {
                self.fail(error);
                return None;
            }
            // This thread's own buffer comes first and is the one in its cache.
            match (&kept, batch.output) {
                (Some(_), Some(spare)) => drop(writer.recycle.try_send(spare)),
                (_, output) => kept = kept.or(output),
            }
            state = self.lock();
            state.next += 1;
            state.writer = Some(writer);
            self.advanced.notify_all();
        }
        drop(state);
        kept.or_else(|| self.spares.recv().ok())
    }

    /// Waits until the batch is the next in order, then writes what it has so far.
    pub(crate) fn flush(&self, index: u64, output: &mut O) -> Result<(), Error> {
        let waiting = |state: &mut State<O, E, K>| state.failure.is_none() && state.next != index;
        let woken = self.advanced.wait_while(self.lock(), waiting);
        let writer = woken.unwrap_or_else(PoisonError::into_inner).writer.take();
        let mut writer = writer.ok_or(Error::Stopped)?;
        if let Err(error) = (writer.sink)(output) {
            self.fail(error);
            return Err(Error::Stopped);
        }
        self.lock().writer = Some(writer);
        Ok(())
    }

    pub(crate) fn into_result(self) -> Result<(), E> {
        self.lock().failure.take().map_or(Ok(()), Err)
    }

    fn fail(&self, error: E) {
        self.lock().failure = Some(error);
        self.advanced.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, State<O, E, K>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<O, E, K> State<O, E, K> {
    fn take_turn(&mut self) -> Option<(Writer<O, K>, Finished<O, E>)> {
        self.writer.as_ref()?;
        let batch = self.early.remove(&self.next)?;
        Some((self.writer.take()?, batch))
    }
}
