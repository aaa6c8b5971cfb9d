//! The source and the cutter, which one thread at a time may use.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crossbeam_channel::{Receiver, Sender, bounded};

pub(crate) struct Turns<S, C> {
    /// With the number of batches read.
    source: Slot<(S, u64)>,
    /// A ring with a place for each thread. The cutter waits at the place of the next batch.
    cutter: Vec<Slot<C>>,
    closed: AtomicBool,
}

impl<S, C> Turns<S, C> {
    pub(crate) fn new(source: S, cutter: C, threads: usize) -> Self {
        let turns = Turns {
            source: Slot::new(),
            cutter: (0..threads).map(|_| Slot::new()).collect(),
            closed: AtomicBool::new(false),
        };
        turns.source.pass_on((source, 0));
        turns.cutter[0].pass_on(cutter);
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
        let (mut source, index) = self.source.take();
        let filled = if self.closed.load(Relaxed) {
            Ok(false)
        } else {
            read(&mut source, batch)
        };
        if !matches!(filled, Ok(true)) {
            self.close();
            self.source.pass_on((source, index + 1));
            return filled.err().map(|error| (index, Err(error)));
        }
        self.source.pass_on((source, index + 1));
        let loaded = load(batch);
        let place = |index: u64| &self.cutter[(index % self.cutter.len() as u64) as usize];
        let mut cutter = place(index).take();
        let result = loaded.and_then(|()| cut(&mut cutter, batch));
        place(index + 1).pass_on(cutter);
        Some((index, result))
    }

    pub(crate) fn close(&self) {
        self.closed.store(true, Relaxed);
    }
}

/// Holds a value between the thread that is done with it and the one whose turn comes next.
struct Slot<T>(Sender<T>, Receiver<T>);

impl<T> Slot<T> {
    fn new() -> Self {
        let (sender, receiver) = bounded(1);
        Slot(sender, receiver)
    }

    fn take(&self) -> T {
        self.1.recv().expect("`self` holds the sender")
    }

    fn pass_on(&self, value: T) {
        self.0.send(value).expect("`self` holds the receiver");
    }
}
