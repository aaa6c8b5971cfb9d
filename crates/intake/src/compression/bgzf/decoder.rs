//! BGZF as one stream of text, for a reader that has no threads of its own to inflate on.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::{mem, thread};

use crossbeam_channel::{Receiver, Sender, bounded};

use super::{Batch, Blocks, MAX_BLOCK_TEXT};
use crate::compression::background::decoder_stopped;

const BATCH_TEXT: usize = 7 * MAX_BLOCK_TEXT;
/// Beyond this many, the thread that takes the text is the limit.
const MAX_THREADS: usize = 8;

/// A batch with its text, and what is wrong after that text.
#[derive(Default)]
struct Inflated {
    batch: Batch,
    text: Vec<u8>,
    failure: Option<io::Error>,
}

impl Inflated {
    fn inflate(&mut self) {
        self.text.resize(self.batch.text_len(), 0);
        let (len, failure) = self.batch.inflate(&mut self.text);
        self.text.truncate(len);
        self.failure = failure.or(self.failure.take());
    }
}

/// A batch, and where to send it once inflated.
type Job = (Inflated, Sender<Inflated>);

pub(in crate::compression) struct Decoder {
    blocks: Blocks,
    threads: usize,
    /// The threads start with the second batch, since many readers only look at the first.
    jobs: Option<Sender<Job>>,
    is_started: bool,
    pending: VecDeque<Receiver<Inflated>>,
    current: Inflated,
    position: usize,
}

impl Decoder {
    pub(in crate::compression) fn new(blocks: Blocks, threads: usize) -> Self {
        Self {
            blocks,
            threads: threads.min(MAX_THREADS),
            jobs: None,
            is_started: false,
            pending: VecDeque::new(),
            current: Inflated::default(),
            position: 0,
        }
    }

    fn inflate_here(&mut self) {
        let is_first = !mem::replace(&mut self.is_started, true);
        let wanted = if is_first { 1 } else { BATCH_TEXT };
        self.current.failure = self.blocks.take(&mut self.current.batch, wanted).err();
        self.current.inflate();
    }

    fn inflate_on_threads(&mut self) -> io::Result<()> {
        let jobs = match &self.jobs {
            Some(jobs) => jobs,
            None => self.jobs.insert(start_threads(self.threads)?),
        };
        while self.pending.len() < 2 * self.threads && self.blocks.has_more() {
            let mut next = mem::take(&mut self.current);
            next.failure = self.blocks.take(&mut next.batch, BATCH_TEXT).err();
            let (done, result) = bounded(1);
            jobs.send((next, done)).map_err(|_| decoder_stopped())?;
            self.pending.push_back(result);
        }
        let result = self.pending.pop_front().ok_or_else(decoder_stopped)?;
        self.current = result.recv().map_err(|_| decoder_stopped())?;
        Ok(())
    }
}

fn start_threads(threads: usize) -> io::Result<Sender<Job>> {
    let (jobs, queue) = bounded::<Job>(2 * threads);
    for queue in std::iter::repeat_n(queue, threads) {
        thread::Builder::new()
            .name("decompress".into())
            .spawn(move || {
                for (mut batch, done) in queue {
                    batch.inflate();
                    // Nobody listens once the input is dropped.
                    _ = done.send(batch);
                }
            })?;
    }
    Ok(jobs)
}

impl Read for Decoder {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.position >= self.current.text.len() {
            if let Some(failure) = self.current.failure.take() {
                return Err(failure);
            } else if self.pending.is_empty() && !self.blocks.has_more() {
                return self.blocks.appended(out);
            } else if self.threads > 1 && self.is_started {
                self.inflate_on_threads()?;
            } else {
                self.inflate_here();
            }
            self.position = 0;
        }
        let count = (&self.current.text[self.position..]).read(out)?;
        self.position += count;
        Ok(count)
    }
}
