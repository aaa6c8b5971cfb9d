//! The source and the cutter, each passed from thread to thread like a baton.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crossbeam_channel::{Receiver, Sender, bounded};

pub(crate) struct Turns<S, C> {
    /// With the number of batches read.
    source: Baton<(S, u64)>,
    cutter: Baton<C>,
    closed: AtomicBool,
}

impl<S, C> Turns<S, C> {
    pub(crate) fn new(source: S, cutter: C) -> Self {
        Turns {
            source: Baton::new((source, 0)),
            cutter: Baton::new(cutter),
            closed: AtomicBool::new(false),
        }
    }

    /// Reads and cuts the next batch, waiting for each turn; neither step may panic.
    /// Gives the batch's place in the order, or `None` once the source has ended or failed.
    pub(crate) fn take<I, E>(
        &self,
        batch: &mut I,
        read: impl FnOnce(&mut S, &mut I) -> Result<bool, E>,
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
        // Taking one baton before letting go of the other keeps the cuts in order.
        let mut cutter = self.cutter.take();
        self.source.pass_on((source, index + 1));
        let result = cut(&mut cutter, batch);
        self.cutter.pass_on(cutter);
        Some((index, result))
    }

    pub(crate) fn close(&self) {
        self.closed.store(true, Relaxed);
    }
}

struct Baton<T>(Sender<T>, Receiver<T>);

impl<T> Baton<T> {
    fn new(value: T) -> Self {
        let (sender, receiver) = bounded(1);
        let baton = Baton(sender, receiver);
        baton.pass_on(value);
        baton
    }

    fn take(&self) -> T {
        self.1.recv().expect("`self` holds the sender")
    }

    fn pass_on(&self, value: T) {
        self.0.send(value).expect("`self` holds the receiver");
    }
}
