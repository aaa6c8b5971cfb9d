//! The source, passed from thread to thread like a baton.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crossbeam_channel::{Receiver, Sender, bounded};

pub(crate) struct Turns<S> {
    pass: Sender<Baton<S>>,
    take: Receiver<Baton<S>>,
    closed: AtomicBool,
}

struct Baton<S> {
    source: S,
    batches_read: u64,
}

impl<S> Turns<S> {
    pub(crate) fn new(source: S) -> Self {
        let (pass, take) = bounded(1);
        let turns = Turns {
            pass,
            take,
            closed: AtomicBool::new(false),
        };
        turns.pass_on(Baton {
            source,
            batches_read: 0,
        });
        turns
    }

    /// Waits for the source and reads from it; `read` must not panic.
    /// Gives the batch's place in the order, or `None` once the source has ended or failed.
    pub(crate) fn read<E>(
        &self,
        read: impl FnOnce(&mut S) -> Result<bool, E>,
    ) -> Option<(u64, Result<(), E>)> {
        let mut baton = self.take.recv().ok()?;
        let index = baton.batches_read;
        baton.batches_read += 1;
        let filled = if self.closed.load(Relaxed) {
            Ok(false)
        } else {
            read(&mut baton.source)
        };
        if !matches!(filled, Ok(true)) {
            self.close();
        }
        self.pass_on(baton);
        match filled {
            Ok(false) => None,
            filled => Some((index, filled.map(drop))),
        }
    }

    pub(crate) fn close(&self) {
        self.closed.store(true, Relaxed);
    }

    fn pass_on(&self, baton: Baton<S>) {
        self.pass.send(baton).expect("`self` holds the receiver");
    }
}
