use std::path::{Path, PathBuf};

use strandkit_seqio::{
    Batch, Driver, Emitter, OutputFile, PairReader, Record, RecordOutput, Worker, Writer,
    is_descriptor, mate_paths,
};
use strandkit_taxonomy::Taxonomy;

use super::{Options, Run};
use crate::outputs::is_stream;
use crate::{Failure, warn};

/// What a command does to the records on one thread.
pub trait Step {
    /// Tests or changes a record, and says whether to keep it.
    fn single(&mut self, record: &mut Record) -> Result<bool, Failure>;

    /// The same for two mates, which are kept or discarded together.
    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure>;

    /// Whether the mates that [`pair`](Self::pair) saw last are to change places.
    fn swaps_mates(&self) -> bool {
        false
    }
}

/// A run from the inputs, through a [`Step`], to the outputs.
#[derive(Debug)]
pub struct Job {
    options: Options,
    run: Run,
    discarded: Option<PathBuf>,
}

impl Job {
    pub(super) fn new(options: Options) -> Result<Self, Failure> {
        let mut run = Run::new(&options.running)?.verbatim(options.verbatim);
        run.use_taxonomy(&options.taxonomy)?;
        Ok(Job {
            options,
            run,
            discarded: None,
        })
    }

    /// The taxonomy of `--taxonomy`. A [`Step`] sees records whose taxids it has labelled.
    pub fn taxonomy(&self) -> Option<&Taxonomy> {
        self.run.taxonomy()
    }

    /// The number of threads that the user allows.
    pub fn threads(&self) -> usize {
        self.run.threads()
    }

    /// Whether the records come in pairs.
    pub fn is_paired(&self) -> bool {
        self.options.pairs.mates().is_some() || self.options.pairs.interleaved
    }

    /// Names another file that the command reads, such as an id list, so that no output replaces it.
    pub fn also_reads(&mut self, path: impl Into<PathBuf>) {
        self.run.also_reads(path);
    }

    /// The run that the job is made on, for other groups of options to use.
    pub fn run_mut(&mut self) -> &mut Run {
        &mut self.run
    }

    /// Writes the records that are not kept to this file.
    pub fn save_discarded(&mut self, path: impl Into<PathBuf>) {
        self.discarded = Some(path.into());
    }

    /// Runs the job. `make_step` is called once a thread. All outputs appear together, or none.
    pub fn run<S: Step>(&self, make_step: impl Fn() -> S + Sync) -> Result<(), Failure> {
        self.drive(|driver, outputs| driver.for_each(|| outputs.sifter(make_step())))
    }

    /// Like [`run`](Self::run), and gives back the steps, with what they have counted.
    pub fn run_and_collect<S: Step + Send>(
        &self,
        make_step: impl Fn() -> S + Sync,
    ) -> Result<Vec<S>, Failure> {
        let sifters = self.drive(|driver, outputs| driver.run(|| outputs.sifter(make_step())))?;
        Ok(sifters.into_iter().map(|sifter| sifter.step).collect())
    }

    fn drive<T>(
        &self,
        run: impl FnOnce(Driver, Outputs) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let Options {
            input,
            pairs,
            output,
            ..
        } = &self.options;
        let files = input.files().iter().map(PathBuf::as_path);
        let inputs: Vec<_> = files.chain(pairs.mates()).collect();
        let kept = self.destinations(Some(output.path()), "--out");
        let discarded = self.destinations(self.discarded.as_deref(), "--save-discarded");
        let paths = [&kept[..], &discarded[..]].concat();
        let read_options = self.run.start(input.format(), &inputs, &paths)?;

        let mut reader = read_options.open(input.files())?;
        let mates = pairs.mates().map(|path| read_options.open([path]));
        let mates = mates.transpose()?;
        // Mates share the threads that compress.
        let workers = self.run.pipeline().side_threads().div_ceil(kept.len());
        let write_options = self.run.write_options(output).compression_workers(workers);
        let writers = paths.iter().map(|path| write_options.create(path));
        let mut writers = writers.collect::<Result<Vec<_>, _>>()?;

        let mut pair_reader;
        let mut driver = if self.is_paired() {
            pair_reader = match mates {
                Some(mates) => PairReader::new(reader, mates),
                None => PairReader::interleaved(reader),
            }
            .check_ids(!pairs.no_pair_check);
            Driver::of_pairs(&mut pair_reader, self.run.pipeline())
        } else {
            Driver::new(&mut reader, self.run.pipeline())
        };
        let outputs: Vec<_> = writers.iter_mut().map(|it| driver.records_to(it)).collect();
        let for_mates = |outputs: &[RecordOutput]| {
            let second = usize::from(!pairs.interleaved);
            [outputs.first().copied(), outputs.get(second).copied()]
        };
        let outputs = Outputs {
            kept: for_mates(&outputs[..kept.len()]),
            discarded: for_mates(&outputs[kept.len()..]),
        };
        let outcome = run(driver, outputs)?;

        let files: Result<Vec<_>, _> = writers.into_iter().map(Writer::finish).collect();
        OutputFile::commit_all(files?)?;
        self.run.finish()?;
        Ok(outcome)
    }

    /// The files that `flag` stands for: one for each mate, where there can be two.
    fn destinations(&self, path: Option<&Path>, flag: &str) -> Vec<PathBuf> {
        let Some(path) = path else {
            return Vec::new();
        };
        let wants_two = self.is_paired() && !self.options.pairs.interleaved;
        if wants_two && !is_stream(path) && !is_descriptor(path) {
            return mate_paths(path).into();
        }
        if wants_two && path != Path::new("/dev/null") {
            warn(format_args!(
                "only the first mates are written; give {flag} a file name, or add --interleaved, \
                 to get both"
            ));
        }
        vec![path.to_owned()]
    }
}

/// Where single records or first mates go, and where second mates do.
#[derive(Clone, Copy)]
struct Outputs {
    kept: [Option<RecordOutput>; 2],
    discarded: [Option<RecordOutput>; 2],
}

impl Outputs {
    fn sifter<S>(self, step: S) -> Sifter<S> {
        Sifter {
            step,
            outputs: self,
        }
    }

    #[inline]
    fn of(&self, is_kept: bool) -> &[Option<RecordOutput>; 2] {
        if is_kept { &self.kept } else { &self.discarded }
    }
}

struct Sifter<S> {
    step: S,
    outputs: Outputs,
}

impl<S: Step> Worker for Sifter<S> {
    type Error = Failure;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Failure> {
        while let Some([mut first, mut second]) = batch.next_pair() {
            let outputs = self.outputs.of(self.step.pair(&mut first, &mut second)?);
            let mut mates = [&first, &second];
            if self.step.swaps_mates() {
                mates.reverse();
            }
            for (&output, mate) in outputs.iter().flatten().zip(mates) {
                emitter.write(output, mate)?;
            }
        }
        while let Some(mut record) = batch.next_record() {
            if let [Some(output), _] = *self.outputs.of(self.step.single(&mut record)?) {
                emitter.write(output, &record)?;
            }
        }
        Ok(())
    }
}
