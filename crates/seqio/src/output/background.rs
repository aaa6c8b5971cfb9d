//! A named pipe, opened and written on a thread of its own.
//!
//! A program that reads the two mates' pipes by turns takes nothing from one while it waits for
//! the other. Writing both from one thread would hang as soon as the first was full.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, bounded};

/// The queue holds this many writes, which is how far one mate's pipe can be behind the other's.
const QUEUED: usize = 64;
const LONGEST_WRITE: usize = 128 << 10;

/// A failed run waits this long for its reader to take what was written before the failure.
const PATIENCE: Duration = Duration::from_secs(2);

pub(super) struct BackgroundPipe {
    queue: Option<Sender<Vec<u8>>>,
    outcome: Receiver<io::Result<()>>,
}

impl BackgroundPipe {
    pub(super) fn open(path: PathBuf) -> io::Result<Self> {
        let ((queue, queued), (report, outcome)) = (bounded::<Vec<u8>>(QUEUED), bounded(1));
        let write_all = move || {
            let mut pipe = File::options().append(true).open(path)?;
            queued.iter().try_for_each(|bytes| pipe.write_all(&bytes))
        };
        thread::Builder::new()
            .name("write".into())
            .spawn(move || report.send(write_all()))?;
        Ok(BackgroundPipe {
            queue: Some(queue),
            outcome,
        })
    }

    /// Lets the pipe close once its queue is written, without waiting for that.
    pub(super) fn end(&mut self) {
        self.queue = None;
    }

    pub(super) fn wait(&mut self) -> io::Result<()> {
        self.end();
        let outcome = self.outcome.recv();
        outcome.unwrap_or_else(|_| Err(io::Error::other("an earlier write failed")))
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let part = &bytes[..bytes.len().min(LONGEST_WRITE)];
        match self.queue.as_ref().map(|queue| queue.send(part.to_vec())) {
            Some(Ok(())) => Ok(part.len()),
            // The thread stops taking bytes only when it has an error to report.
            _ => self.wait().map(|()| 0),
        }
    }
}

impl Drop for BackgroundPipe {
    fn drop(&mut self) {
        self.end();
        _ = self.outcome.recv_timeout(PATIENCE);
    }
}
