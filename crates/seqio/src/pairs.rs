//! Paired reads: two inputs in step.

mod mates;
mod names;
mod pace;
mod queue;
mod steps;

use std::mem;
use std::sync::Mutex;

pub use names::mate_paths;

use crate::{Batch, Error, Output, Pipeline, Reader, Record};
use mates::Mates;
use pace::Pace;
use steps::{Claimer, Matcher};

/// Reads mates in step, and refuses files of unequal length and mates whose ids differ.
///
/// ```
/// use strandkit_seqio::{PairReader, ReadOptions};
///
/// let first = ReadOptions::new().read("R1", &b">read/1\nACGT\n"[..])?;
/// let second = ReadOptions::new().read("R2", &b">read/2\nTTGA\n"[..])?;
/// let mut pairs = PairReader::new(first, second);
/// let [forward, reverse] = pairs.next_pair()?.unwrap();
/// assert_eq!((forward.id(), reverse.sequence()), ("read/1", &b"TTGA"[..]));
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug)]
pub struct PairReader {
    claimer: Claimer,
    matcher: Matcher,
    pace: Mutex<Pace>,
    /// The pairs that the caller's own thread works on.
    own: Mates,
    most_pairs: usize,
    check_ids: bool,
}

impl PairReader {
    /// Pairs the records of two readers that have not been read from.
    ///
    /// If both read from pipes, they are read together, so that one program can write the two.
    pub fn new(mut first: Reader, mut second: Reader) -> Self {
        for threads in [&mut first, &mut second].map(|it| &mut it.files.options.threads) {
            // The two files share the threads that decompress.
            *threads = (*threads / 2).max((*threads).min(2));
        }
        first.files.keep_in_step(&mut second.files);
        Self::of(vec![first, second])
    }

    /// Takes first and second mates in turn from a reader that has not been read from.
    pub fn interleaved(both: Reader) -> Self {
        Self::of(vec![both])
    }

    fn of(readers: Vec<Reader>) -> Self {
        let most_pairs = readers[0].files.options.block_records;
        let (files, cuts): (Vec<_>, Vec<_>) =
            readers.into_iter().map(|it| (it.files, it.cuts)).unzip();
        PairReader {
            claimer: Claimer::new(files),
            matcher: Matcher::new(cuts),
            pace: Mutex::default(),
            own: Mates::default(),
            most_pairs,
            check_ids: true,
        }
    }

    /// For the first and the second mates, what [`Reader::has_qualities`] says.
    pub fn has_qualities(&mut self) -> Result<[bool; 2], Error> {
        self.claimer.has_qualities()
    }

    /// Whether mates must have the same id, apart from a final mate number such as `/1` or `.2`.
    /// They must by default.
    pub fn check_ids(self, check_ids: bool) -> Self {
        PairReader { check_ids, ..self }
    }

    /// The next two mates, or `None` after the last. An error ends the input.
    pub fn next_pair(&mut self) -> Result<Option<[Record<'_>; 2]>, Error> {
        while self.own.batch().is_none() {
            let advanced = self.own.advance(usize::MAX, self.check_ids);
            if advanced.inspect_err(|_| self.close())? {
                break;
            }
            if !self.claimer.claim(&mut self.own, &self.pace) {
                return Ok(None);
            }
            self.own.load();
            self.matcher.cut(&mut self.own, &self.pace);
            self.own.parse();
        }
        Ok(self.own.batch().and_then(Batch::into_next_pair))
    }

    /// Gives every pair that has not been read yet to a worker.
    pub(crate) fn run<O, E, W>(
        &mut self,
        pipeline: &Pipeline,
        make_worker: impl Fn() -> W + Sync,
        sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<(), E>
    where
        O: Default + Send,
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        W: FnMut(&mut Batch, &mut Output<O>) -> Result<(), E>,
    {
        let (pace, most, check_ids) = (&self.pace, self.most_pairs, self.check_ids);
        // The first batch is what the caller's thread has left, which is parsed already.
        let mut started = Some(mem::take(&mut self.own));
        let outcome = pipeline.run_with_loader(
            |(mates, is_new): &mut (Mates, bool)| {
                *is_new = started.take().map(|started| *mates = started).is_none();
                Ok(!*is_new || self.claimer.claim(mates, pace))
            },
            |(mates, is_new)| {
                if *is_new {
                    mates.load();
                }
                Ok(())
            },
            |(mates, is_new)| {
                if *is_new {
                    self.matcher.cut(mates, pace);
                }
                Ok(())
            },
            || {
                let (mut worker, make_worker) = (None, &make_worker);
                move |(mates, is_new): &mut (Mates, bool), output: &mut Output<O>| {
                    if *is_new {
                        mates.parse();
                    }
                    loop {
                        if let Some(mut batch) = mates.batch() {
                            worker.get_or_insert_with(make_worker)(&mut batch, output)?;
                        }
                        if !mates.advance(most, check_ids)? {
                            return Ok(());
                        }
                    }
                }
            },
            sink,
        );
        outcome.inspect_err(|_| self.close())
    }

    /// Ends the input, so that nothing after an error is taken for the next pair.
    fn close(&mut self) {
        self.claimer.close();
        self.own = Mates::default();
    }
}
