//! Puts finished batches back in input order and feeds them to the sink.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::Error;

pub(crate) struct Order<O, E, K> {
    state: Mutex<State<O, E, K>>,
    advanced: Condvar,
    recycled: Condvar,
}

struct State<O, E, K> {
    next: u64,
    /// Batches that finished before their turn, by their distance from `next`.
    early: VecDeque<Option<Finished<O, E>>>,
    spares: Vec<O>,
    /// Absent while a thread is writing, and for good after a failure.
    sink: Option<K>,
    failure: Option<E>,
}

struct Finished<O, E> {
    /// `None` if the worker skipped it.
    output: Option<O>,
    result: Result<(), E>,
}

impl<O: Default, E, K: FnMut(&mut O) -> Result<(), E>> Order<O, E, K> {
    /// At most `spare_count` outputs wait for their turn before workers stall. `sink` must not panic.
    pub(crate) fn new(sink: K, spare_count: usize) -> Self {
        let state = State {
            next: 0,
            early: VecDeque::new(),
            spares: (0..spare_count).map(|_| O::default()).collect(),
            sink: Some(sink),
            failure: None,
        };
        Order {
            state: Mutex::new(state),
            advanced: Condvar::new(),
            recycled: Condvar::new(),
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
        state.insert(index, batch);
        while let Some((mut sink, mut batch)) = state.take_turn() {
            drop(state);
            let written = batch.output.as_mut().map_or(Ok(()), &mut sink);
            if let Err(error) = written.and(batch.result) {
                self.fail(error);
                return None;
            }
            state = self.lock();
            // This thread's own buffer comes first and is the one in its cache.
            match (&kept, batch.output) {
                (Some(_), Some(spare)) => {
                    state.spares.push(spare);
                    self.recycled.notify_one();
                }
                (_, output) => kept = kept.or(output),
            }
            state.early.pop_front();
            state.next += 1;
            state.sink = Some(sink);
            self.advanced.notify_all();
        }
        kept.or_else(|| {
            let waiting =
                |state: &mut State<O, E, K>| state.failure.is_none() && state.spares.is_empty();
            let woken = self.recycled.wait_while(state, waiting);
            woken.unwrap_or_else(PoisonError::into_inner).spares.pop()
        })
    }

    /// Waits until the batch is the next in order, then writes what it has so far.
    pub(crate) fn flush(&self, index: u64, output: &mut O) -> Result<(), Error> {
        let waiting = |state: &mut State<O, E, K>| state.failure.is_none() && state.next != index;
        let woken = self.advanced.wait_while(self.lock(), waiting);
        let sink = woken.unwrap_or_else(PoisonError::into_inner).sink.take();
        let mut sink = sink.ok_or(Error::Stopped)?;
        if let Err(error) = sink(output) {
            self.fail(error);
            return Err(Error::Stopped);
        }
        self.lock().sink = Some(sink);
        Ok(())
    }

    pub(crate) fn into_result(self) -> Result<(), E> {
        self.lock().failure.take().map_or(Ok(()), Err)
    }

    fn fail(&self, error: E) {
        self.lock().failure = Some(error);
        self.advanced.notify_all();
        self.recycled.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, State<O, E, K>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<O, E, K> State<O, E, K> {
    fn insert(&mut self, index: u64, batch: Finished<O, E>) {
        let distance = (index - self.next) as usize;
        if self.early.len() <= distance {
            self.early.resize_with(distance + 1, || None);
        }
        self.early[distance] = Some(batch);
    }

    fn take_turn(&mut self) -> Option<(K, Finished<O, E>)> {
        self.sink.as_ref()?;
        let batch = self.early.front_mut()?.take()?;
        Some((self.sink.take()?, batch))
    }
}
