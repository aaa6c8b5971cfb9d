//! The one way from a reader, through a worker on each thread, to any outputs.

mod batch;
mod emitter;
mod outputs;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use batch::Batch;
pub use emitter::Emitter;
pub use outputs::{ByteOutput, ByteSink, FileSetOutput, RecordOutput};

use crate::reader::TOO_LONG_TO_HOLD_MANY;
use crate::{Block, Error, FileSet, LONG_RECORD, Output, PairReader, Pipeline, Reader, Writer};
use outputs::{Emitted, Outputs};

/// What a [`Driver`] runs on each of its threads. Any closure of the right shape is one.
///
/// A worker owns its scratch space, counts and warnings. It never sees another worker, and gets
/// its batches in input order, with gaps where other workers took theirs.
pub trait Worker {
    /// Why a batch can fail.
    type Error: From<Error> + Send;

    /// Works on one batch. What it emits is written after what all earlier batches emit.
    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Self::Error>;
}

impl<F, E> Worker for F
where
    F: FnMut(&mut Batch, &mut Emitter) -> Result<(), E>,
    E: From<Error> + Send,
{
    type Error = E;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), E> {
        self(batch, emitter)
    }
}

/// Gives the records or pairs of an input to [`Worker`]s, and writes what they emit in order.
///
/// The first error in input order ends the run, whatever the number of threads. Outputs are
/// borrowed, so it is the caller who commits them.
///
/// ```
/// use strandkit_seqio::{Batch, ByteOutput, Driver, Emitter, Error, Pipeline, ReadOptions, Worker};
///
/// struct Lengths {
///     table: ByteOutput,
///     bases: usize,
/// }
///
/// impl Worker for Lengths {
///     type Error = Error;
///
///     fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
///         while let Some(record) = batch.next_record() {
///             self.bases += record.len();
///             emitter.bytes(self.table).extend(format!("{},{}\n", record.id(), record.len()).bytes());
///         }
///         Ok(())
///     }
/// }
///
/// let mut reader = ReadOptions::new().read("example", &b">a\nGATTACA\n>b\nAC\n"[..])?;
/// let (pipeline, mut text) = (Pipeline::default(), Vec::new());
/// let mut driver = Driver::new(&mut reader, &pipeline);
/// let table = driver.bytes_to(&mut text);
/// let workers = driver.run(|| Lengths { table, bases: 0 })?;
/// assert_eq!(workers.iter().map(|worker| worker.bases).sum::<usize>(), 9);
/// assert_eq!(text, b"a,7\nb,2\n");
/// # Ok::<_, Error>(())
/// ```
pub struct Driver<'a> {
    input: Input<'a>,
    pipeline: &'a Pipeline,
    outputs: Outputs<'a>,
    /// The other threads stop for a record of more bytes than this.
    longest_record: usize,
}

enum Input<'a> {
    Records(&'a mut Reader),
    Pairs(&'a mut PairReader),
}

/// A worker whose type and error are hidden, so that the run is compiled only once.
type BoxedWorker<'a> = Box<dyn FnMut(&mut Batch, &mut Emitter) -> Result<(), Stop> + 'a>;

/// Why a run ended early.
enum Stop {
    Driver(Error),
    /// A worker failed on the batch at this position.
    Worker(u64),
}

impl<'a> Driver<'a> {
    /// A run over the records that `reader` has left.
    pub fn new(reader: &'a mut Reader, pipeline: &'a Pipeline) -> Self {
        Driver {
            input: Input::Records(reader),
            pipeline,
            outputs: Outputs::default(),
            longest_record: TOO_LONG_TO_HOLD_MANY,
        }
    }

    /// A run over the pairs that `reader` has left.
    pub fn of_pairs(reader: &'a mut PairReader, pipeline: &'a Pipeline) -> Self {
        Driver {
            input: Input::Pairs(reader),
            pipeline,
            outputs: Outputs::default(),
            longest_record: TOO_LONG_TO_HOLD_MANY,
        }
    }

    /// Stops the other threads for a record of well over [`LONG_RECORD`] bytes, so that its worker
    /// can share it between all of the pipeline's. It has no effect on pairs.
    #[must_use]
    pub fn long_records_alone(mut self) -> Self {
        self.longest_record = LONG_RECORD;
        self
    }

    /// Adds an output for [`Emitter::write`].
    pub fn records_to(&mut self, writer: &'a mut Writer) -> RecordOutput {
        self.outputs.add_writer(writer)
    }

    /// Adds an output for [`Emitter::bytes`], such as an [`OutputFile`](crate::OutputFile).
    pub fn bytes_to(&mut self, sink: &'a mut dyn ByteSink) -> ByteOutput {
        self.outputs.add_sink(sink)
    }

    /// Adds an output for [`Emitter::write_to_file`], whose files are made as the run goes.
    pub fn files_to(&mut self, files: &'a mut FileSet) -> FileSetOutput {
        self.outputs.add_files(files)
    }

    /// Runs to the end of the input, and returns the workers, in no order, to be merged.
    ///
    /// `make_worker` is called by each thread that gets a batch, so an empty input makes none.
    pub fn run<W: Worker + Send>(
        self,
        make_worker: impl Fn() -> W + Sync,
    ) -> Result<Vec<W>, W::Error> {
        let finished = Mutex::new(Vec::new());
        self.for_each(|| HandedBack {
            worker: Some(make_worker()),
            finished: &finished,
        })?;
        Ok(finished
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner))
    }

    /// Like [`run`](Self::run), for workers that have nothing to hand back or cannot be sent.
    pub fn for_each<W: Worker>(self, make_worker: impl Fn() -> W + Sync) -> Result<(), W::Error> {
        let failures = Mutex::new(BTreeMap::new());
        let outcome = self.run_boxed(&|| {
            let (mut worker, failures) = (make_worker(), &failures);
            Box::new(move |batch, emitter| {
                worker.work(batch, emitter).map_err(|error| {
                    lock(failures).insert(batch.position(), error);
                    Stop::Worker(batch.position())
                })
            })
        });
        outcome.map_err(|stop| match stop {
            Stop::Driver(error) => error.into(),
            Stop::Worker(position) => lock(&failures)
                .remove(&position)
                .expect("a worker that fails leaves its error"),
        })
    }

    fn run_boxed<'w>(
        mut self,
        make_worker: &(dyn Fn() -> BoxedWorker<'w> + Sync),
    ) -> Result<(), Stop> {
        let encoders = self.outputs.encoders();
        let make_worker = || {
            let (mut worker, encoders) = (make_worker(), &encoders[..]);
            move |batch: &mut Batch, output: &mut Output<Emitted>| {
                worker(batch, &mut Emitter::new(output, encoders))
            }
        };
        let mut sink = |emitted: &mut Emitted| Ok(self.outputs.write(emitted)?);
        match self.input {
            Input::Pairs(reader) => reader.run(self.pipeline, make_worker, sink),
            Input::Records(reader) => {
                let make_worker = || {
                    let mut worker = make_worker();
                    move |block: &mut Block, output: &mut Output<Emitted>| {
                        let position = block.next_position();
                        worker(&mut Batch::new(block, None, position), output)
                    }
                };
                let longest = self.longest_record;
                while reader.run_up_to(longest, self.pipeline, &make_worker, &mut sink)? {}
                Ok(())
            }
        }
    }
}

/// Puts a worker on a list when its thread is done with it.
struct HandedBack<'a, W> {
    worker: Option<W>,
    finished: &'a Mutex<Vec<W>>,
}

impl<W: Worker> Worker for HandedBack<'_, W> {
    type Error = W::Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), W::Error> {
        let worker = self.worker.as_mut();
        worker.map_or(Ok(()), |worker| worker.work(batch, emitter))
    }
}

impl<W> Drop for HandedBack<'_, W> {
    fn drop(&mut self) {
        lock(self.finished).extend(self.worker.take());
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Driver(error)
    }
}

impl From<strandkit_pipeline::Error> for Stop {
    fn from(error: strandkit_pipeline::Error) -> Self {
        Stop::Driver(error.into())
    }
}

impl fmt::Debug for Driver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Driver").finish_non_exhaustive()
    }
}
