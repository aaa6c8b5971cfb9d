//! Compresses an output, on a pipeline of its own or on the writing thread.
//!
//! The text is cut anew at fixed sizes, so a selective filter still fills its members, and the
//! file's bytes do not depend on how the input was cut or on the number of threads.

use std::io::{self, Write};
use std::mem;
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender, bounded, unbounded};

use super::Compression;
use super::bgzf::{Deflater, END_MARKER, MEMBER_TEXT};
use super::target::Target;
use crate::{Output, Pipeline};

const BATCH: usize = 4 * MEMBER_TEXT;

pub(super) struct Gzip {
    batch: Vec<u8>,
    route: Route,
}

enum Route {
    Here {
        deflater: Deflater,
        compressed: Vec<u8>,
        target: Target,
    },
    Workers {
        batches: Sender<Vec<u8>>,
        spares: Receiver<Vec<u8>>,
        thread: JoinHandle<io::Result<Target>>,
    },
    Ended,
}

impl Gzip {
    pub(super) fn new(target: Target, compression: Compression) -> io::Result<Self> {
        let Compression { workers, level, .. } = compression;
        let route = if workers == 0 {
            Route::Here {
                deflater: Deflater::new(level),
                compressed: Vec::new(),
                target,
            }
        } else {
            let ((batches, queue), (recycle, spares)) = (bounded(2 * workers), unbounded());
            let thread = thread::Builder::new()
                .spawn(move || compress_all(workers, level, &queue, &recycle, target))?;
            Route::Workers {
                batches,
                spares,
                thread,
            }
        };
        Ok(Gzip {
            batch: Vec::new(),
            route,
        })
    }

    pub(super) fn write_all(&mut self, mut text: &[u8]) -> io::Result<()> {
        while let Some((fill, rest)) = text.split_at_checked(BATCH - self.batch.len()) {
            self.batch.extend_from_slice(fill);
            self.send_batch()?;
            text = rest;
        }
        self.batch.extend_from_slice(text);
        Ok(())
    }

    pub(super) fn finish(mut self) -> io::Result<Target> {
        self.send_batch()?;
        let mut target = self.end()?;
        target.write_all(END_MARKER)?;
        Ok(target)
    }

    fn send_batch(&mut self) -> io::Result<()> {
        let sent = match &mut self.route {
            Route::Here {
                deflater,
                compressed,
                target,
            } => {
                compressed.clear();
                deflater.compress(&self.batch, compressed);
                target.write_all(compressed)
            }
            Route::Workers {
                batches, spares, ..
            } => {
                let full = mem::replace(&mut self.batch, spares.try_recv().unwrap_or_default());
                // The workers stop taking batches only when they have an error to report.
                batches.send(full).or_else(|_| self.end().map(drop))
            }
            Route::Ended => self.end().map(drop),
        };
        self.batch.clear();
        sent
    }

    fn end(&mut self) -> io::Result<Target> {
        match mem::replace(&mut self.route, Route::Ended) {
            Route::Here { target, .. } => Ok(target),
            Route::Workers {
                batches, thread, ..
            } => {
                drop(batches);
                thread
                    .join()
                    .unwrap_or_else(|_| Err(io::Error::other("the compressor panicked")))
            }
            Route::Ended => Err(io::Error::other("an earlier write failed")),
        }
    }
}

struct Failure(io::Error);

impl From<strandkit_pipeline::Error> for Failure {
    fn from(error: strandkit_pipeline::Error) -> Self {
        Failure(io::Error::other(error))
    }
}

fn compress_all(
    workers: usize,
    level: Option<u8>,
    queue: &Receiver<Vec<u8>>,
    recycle: &Sender<Vec<u8>>,
    mut target: Target,
) -> io::Result<Target> {
    let next_batch = |batch: &mut Vec<u8>| {
        let Ok(next) = queue.recv() else {
            return Ok(false);
        };
        _ = recycle.send(mem::replace(batch, next));
        Ok(true)
    };
    let make_worker = || {
        let mut deflater = Deflater::new(level);
        move |batch: &mut Vec<u8>, compressed: &mut Output<Vec<u8>>| {
            deflater.compress(batch, compressed);
            Ok(())
        }
    };
    let write = |compressed: &mut Vec<u8>| {
        let written = target.write_all(compressed);
        compressed.clear();
        written.map_err(Failure)
    };
    Pipeline::new(workers)
        .run(next_batch, make_worker, write)
        .map_err(|Failure(cause)| cause)?;
    Ok(target)
}
