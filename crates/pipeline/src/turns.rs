//! The source and the cutter, which one thread at a time may use.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crossbeam_channel::{Receiver, Sender, bounded};

pub(crate) struct Turns<S, C> {
    source: Mutex<S>,
    cutter: Mutex<C>,
    reading: Turn,
    /// A ring with a place for each thread. The turn to cut waits at the place of the next batch.
    cutting: Vec<Turn>,
    closed: AtomicBool,
}

impl<S, C> Turns<S, C> {
    pub(crate) fn new(source: S, cutter: C, threads: usize) -> Self {
        let turns = Turns {
            source: Mutex::new(source),
            cutter: Mutex::new(cutter),
            reading: Turn::new(),
            cutting: (0..threads).map(|_| Turn::new()).collect(),
            closed: AtomicBool::new(false),
        };
        turns.reading.pass_to(0);
        turns.cutting[0].pass_to(0);
        turns
    }

    /// Reads, loads and cuts the next batch, waiting for each turn; no step may panic.
    /// Gives the batch's place in the order, or `None` once the source has ended or failed.
    pub(crate) fn take<I, E>(
        &self,
        batch: &mut I,
        read: impl FnOnce(&mut S, &mut I) -> Result<bool, E>,
        load: impl FnOnce(&mut I) -> Result<(), E>,
        cut: impl FnOnce(&mut C, &mut I) -> Result<(), E>,
    ) -> Option<(u64, Result<(), E>)> {
        let index = self.reading.wait();
        let filled = if self.closed.load(Relaxed) {
            Ok(false)
        } else {
            read(&mut lock(&self.source), batch)
        };
        if !matches!(filled, Ok(true)) {
            self.close();
            self.reading.pass_to(index + 1);
            return filled.err().map(|error| (index, Err(error)));
        }
        self.reading.pass_to(index + 1);
        let loaded = load(batch);
        let place = |index: u64| &self.cutting[(index % self.cutting.len() as u64) as usize];
        place(index).wait();
        let result = loaded.and_then(|()| cut(&mut lock(&self.cutter), batch));
        place(index + 1).pass_to(index + 1);
        Some((index, result))
    }

    pub(crate) fn close(&self) {
        self.closed.store(true, Relaxed);
    }
}

/// Never waits, since only the thread whose turn it is calls this.
fn lock<T>(step: &Mutex<T>) -> MutexGuard<'_, T> {
    step.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Carries the number of the batch whose turn comes next from one thread to another.
///
/// It is not generic, because a channel is slow to compile, once for each type that it carries.
struct Turn(Sender<u64>, Receiver<u64>);

impl Turn {
    fn new() -> Self {
        let (sender, receiver) = bounded(1);
        Turn(sender, receiver)
    }

    fn wait(&self) -> u64 {
        self.1.recv().expect("`self` holds the sender")
    }

    fn pass_to(&self, batch: u64) {
        self.0.send(batch).expect("`self` holds the receiver");
    }
}
