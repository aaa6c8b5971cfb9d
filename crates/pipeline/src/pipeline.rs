use std::num::NonZero;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use crate::order::Order;
use crate::stage::{Clock, guarded};
use crate::turns::Turns;
use crate::{Error, Output, Stage};

/// How far, in batches a thread, the workers may run ahead of the sink.
const SPARES_PER_THREAD: usize = 2;

/// A number of threads to run batches on, and the time that they spent. Clones share the times.
#[derive(Debug, Clone)]
pub struct Pipeline {
    threads: usize,
    clock: Arc<Clock>,
}

impl Default for Pipeline {
    /// One thread for each CPU that the process may use.
    fn default() -> Self {
        Pipeline::new(thread::available_parallelism().map_or(1, NonZero::get))
    }
}

impl Pipeline {
    /// A pipeline of this many threads, at least one. The caller's thread is one of them.
    ///
    /// ```
    /// assert_eq!(strandkit_pipeline::Pipeline::new(0).threads(), 1);
    /// ```
    pub fn new(threads: usize) -> Self {
        Pipeline {
            threads: threads.max(1),
            clock: Arc::default(),
        }
    }

    /// A pipeline of another size whose times add to this one's.
    pub fn with_threads(&self, threads: usize) -> Self {
        Pipeline {
            clock: Arc::clone(&self.clock),
            ..Pipeline::new(threads)
        }
    }

    /// The number of threads that a run uses.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// The number of threads for a job beside the run, such as compressing its output.
    /// A pipeline of one thread allows none, so that it really uses one.
    ///
    /// ```
    /// use strandkit_pipeline::Pipeline;
    ///
    /// assert_eq!([1, 4].map(|threads| Pipeline::new(threads).side_threads()), [0, 4]);
    /// ```
    pub fn side_threads(&self) -> usize {
        if self.threads == 1 { 0 } else { self.threads }
    }

    /// The time that all runs so far spent in a stage, summed over threads.
    pub fn time_in(&self, stage: Stage) -> Duration {
        self.clock.spent_in(stage)
    }

    /// Runs a step on the caller's thread and counts its time toward a stage.
    pub fn timed<T>(&self, stage: Stage, step: impl FnOnce() -> T) -> T {
        self.clock.time(stage, step)
    }

    /// Runs every batch from `source` through a worker, and their outputs into `sink` in order.
    ///
    /// - `source` overwrites a used batch with the next one, or returns `false` at the end.
    /// - `make_worker` is called once a thread, so a worker can own its scratch space.
    /// - `sink` must leave the output empty: it is used again.
    ///
    /// # Errors
    ///
    /// The error or panic that comes first in input order, whatever the number of threads. All
    /// output before it has reached the sink, none after it, and every thread has ended.
    pub fn run<I, O, E, W>(
        &self,
        source: impl FnMut(&mut I) -> Result<bool, E> + Send,
        make_worker: impl Fn() -> W + Sync,
        sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<(), E>
    where
        I: Default,
        O: Default + Send,
        E: From<Error> + Send,
        W: FnMut(&mut I, &mut Output<O>) -> Result<(), E>,
    {
        self.run_with_cutter(source, |_| Ok(()), make_worker, sink)
    }

    /// Like [`run`](Self::run), with a second step that sees every batch in order.
    ///
    /// Use it to split a source that limits the run: one thread cuts a batch, say at its last
    /// whole record, while another reads the next.
    pub fn run_with_cutter<I, O, E, W>(
        &self,
        source: impl FnMut(&mut I) -> Result<bool, E> + Send,
        cutter: impl FnMut(&mut I) -> Result<(), E> + Send,
        make_worker: impl Fn() -> W + Sync,
        sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<(), E>
    where
        I: Default,
        O: Default + Send,
        E: From<Error> + Send,
        W: FnMut(&mut I, &mut Output<O>) -> Result<(), E>,
    {
        self.run_with_loader(source, |_| Ok(()), cutter, make_worker, sink)
    }

    /// Like [`run_with_cutter`](Self::run_with_cutter), with a step between the source and the
    /// cutter that all threads take at once.
    ///
    /// The source then need only say which part of the input a batch is, and the cutter need only
    /// check where the batches meet, so that little is left to one thread at a time.
    pub fn run_with_loader<I, O, E, W>(
        &self,
        source: impl FnMut(&mut I) -> Result<bool, E> + Send,
        loader: impl Fn(&mut I) -> Result<(), E> + Sync,
        cutter: impl FnMut(&mut I) -> Result<(), E> + Send,
        make_worker: impl Fn() -> W + Sync,
        mut sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<(), E>
    where
        I: Default,
        O: Default + Send,
        E: From<Error> + Send,
        W: FnMut(&mut I, &mut Output<O>) -> Result<(), E>,
    {
        let turns = Turns::new(source, cutter, self.threads);
        let write = |output: &mut O| self.step(Stage::Write, || sink(output));
        let order = Order::new(write, self.threads * SPARES_PER_THREAD);

        let take_batches = || {
            let (mut worker, mut input, mut output) = (None, I::default(), O::default());
            while let Some((index, filled)) = turns.take(
                &mut input,
                |source, input| self.step(Stage::Read, || source(input)),
                |input| self.step(Stage::Load, || loader(input)),
                |cutter, input| self.step(Stage::Cut, || cutter(input)),
            ) {
                let result = filled.and_then(|()| {
                    self.work(&mut output, &|part| order.flush(index, part), |output| {
                        worker.get_or_insert_with(&make_worker)(&mut input, output)
                    })
                });
                if result.is_err() {
                    turns.close();
                }
                let finished = match result {
                    Ok(true) => order.skip(index, output),
                    _ => order.finish(index, output, result.map(drop)),
                };
                match finished {
                    Some(spare) => output = spare,
                    None => return turns.close(),
                }
            }
        };

        self.on_every_thread(&take_batches);
        order.into_result()
    }

    fn on_every_thread(&self, job: &(dyn Fn() + Sync)) {
        thread::scope(|scope| {
            for _ in 1..self.threads {
                // Where the system refuses more threads, fewer do the same work.
                if thread::Builder::new().spawn_scoped(scope, job).is_err() {
                    break;
                }
            }
            job();
        });
    }

    fn step<T, E: From<Error>>(
        &self,
        stage: Stage,
        step: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        self.clock.time(stage, || guarded(stage, step))
    }

    /// Returns whether the worker has skipped its output.
    fn work<O, E: From<Error>>(
        &self,
        buffer: &mut O,
        write_in_turn: &dyn Fn(&mut O) -> Result<(), Error>,
        work: impl FnOnce(&mut Output<O>) -> Result<(), E>,
    ) -> Result<bool, E> {
        let start = Instant::now();
        let mut output = Output {
            buffer,
            write_in_turn,
            flushing: Duration::ZERO,
            is_skipped: false,
        };
        let result = guarded(Stage::Work, || work(&mut output));
        self.clock
            .add(Stage::Work, start.elapsed().saturating_sub(output.flushing));
        result.map(|()| output.is_skipped)
    }
}
