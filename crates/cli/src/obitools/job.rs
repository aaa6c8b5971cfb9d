use std::path::PathBuf;
use std::time::Instant;

use strandkit_intake::is_standard;
use strandkit_pipeline::Pipeline;
use strandkit_seqio::{OutputFile, PairReader, ReadOptions, Record, WriteOptions, Writer};
use strandkit_taxonomy::{Labeller, Loader, Taxonomy};

use super::Options;
use super::output::destinations;
use super::taxonomy::Labelled;
use crate::{Failure, Progress, console, protect_outputs, report_stage_times, warn};

/// What a command does to the records on one thread.
pub trait Step {
    /// Tests or changes a record, and says whether to keep it.
    fn single(&mut self, record: &mut Record) -> Result<bool, Failure>;

    /// The same for two mates, which are kept or discarded together.
    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure>;
}

/// A run from the inputs, through a [`Step`], to the outputs.
#[derive(Debug)]
pub struct Job {
    options: Options,
    pipeline: Pipeline,
    read_options: ReadOptions,
    taxonomy: Option<Taxonomy>,
    other_inputs: Vec<PathBuf>,
    discarded: Option<PathBuf>,
    started: Instant,
}

impl Job {
    pub(super) fn new(options: Options) -> Result<Self, Failure> {
        let started = Instant::now();
        let Options {
            input,
            output,
            taxonomy,
            running,
            ..
        } = &options;
        running.start_warnings()?;
        let pipeline = running.pipeline()?;
        let read_options = running
            .bound_batches(input.read_options()?)?
            .keep_layout(output.verbatim)
            .threads(pipeline.threads());
        taxonomy.warn_of_idle_flags(output.verbatim);
        Ok(Job {
            taxonomy: taxonomy.load(pipeline.threads())?,
            other_inputs: taxonomy.path().map(Loader::files).unwrap_or_default(),
            options,
            pipeline,
            read_options,
            discarded: None,
            started,
        })
    }

    /// The taxonomy of `--taxonomy`. A [`Step`] sees records whose taxids it has labelled.
    pub fn taxonomy(&self) -> Option<&Taxonomy> {
        self.taxonomy.as_ref()
    }

    /// The number of threads that the user allows.
    pub fn threads(&self) -> usize {
        self.pipeline.threads()
    }

    /// Whether the records come in pairs.
    pub fn is_paired(&self) -> bool {
        self.options.input.mates().is_some()
    }

    /// Names another file that the command reads, such as an id list, so that no output replaces it.
    pub fn also_reads(&mut self, path: impl Into<PathBuf>) {
        self.other_inputs.push(path.into());
    }

    /// Writes the records that are not kept to this file.
    pub fn save_discarded(&mut self, path: impl Into<PathBuf>) {
        self.discarded = Some(path.into());
    }

    /// Runs the job. `make_step` is called once a thread. All outputs appear together, or none.
    pub fn run<S: Step>(&self, make_step: impl Fn() -> S + Sync) -> Result<(), Failure> {
        let Options {
            input,
            output,
            running,
            ..
        } = &self.options;
        let inputs: Vec<_> = input.files.iter().cloned().chain(input.mates()).collect();
        let kept = destinations(&output.out, "--out", self.is_paired());
        let discarded = self.discarded.as_ref().map_or_else(Vec::new, |path| {
            destinations(path, "--save-discarded", self.is_paired())
        });
        let outputs = [&kept[..], &discarded[..]].concat();
        let everything_read = [&inputs[..], &self.other_inputs[..]].concat();
        refuse_shared_standard_input(&everything_read)?;
        protect_outputs(&everything_read, &outputs)?;
        if running.is_debugging()? {
            let (threads, options) = (self.threads(), &self.read_options);
            console::say(
                "debug",
                format_args!("{threads} threads read {inputs:?} with {options:?}"),
            );
            console::say(
                "debug",
                format_args!("writing {outputs:?} with {:?}", self.write_options(1)),
            );
        }

        let progress = if running.no_progressbar {
            Progress::default()
        } else {
            Progress::start(&inputs, &outputs)
        };
        let labeller = self.options.taxonomy.labeller(self.taxonomy());
        self.sift(
            &progress.watch(self.read_options.clone()),
            || Labelled {
                labeller: labeller.as_ref(),
                step: make_step(),
            },
            &kept,
            &discarded,
        )?;
        drop(progress);
        labeller.iter().flat_map(Labeller::warnings).for_each(warn);
        if running.pprof {
            report_stage_times(&self.pipeline, self.started.elapsed());
        }
        Ok(())
    }

    fn sift<S: Step>(
        &self,
        read_options: &ReadOptions,
        make_step: impl Fn() -> S + Sync,
        kept: &[PathBuf],
        discarded: &[PathBuf],
    ) -> Result<(), Failure> {
        let input = &self.options.input;
        let mut reader = read_options.open(&input.files)?;
        let mates = input
            .mates()
            .map(|path| read_options.open([path]))
            .transpose()?;
        let (mut kept, mut discarded) = (self.create(kept)?, self.create(discarded)?);
        if let Some(mates) = mates {
            let make_step = || {
                let mut step = make_step();
                move |first: &mut Record, second: &mut Record| step.pair(first, second)
            };
            let pairs = PairReader::new(reader, mates).check_ids(!input.no_pair_check);
            pairs.sift(&self.pipeline, make_step, &mut kept, &mut discarded)?;
        } else {
            let make_step = || {
                let mut step = make_step();
                move |record: &mut Record| step.single(record)
            };
            reader.sift(
                &self.pipeline,
                make_step,
                &mut kept[0],
                discarded.first_mut(),
            )?;
        }
        let files: Result<Vec<_>, _> = kept
            .into_iter()
            .chain(discarded)
            .map(Writer::finish)
            .collect();
        Ok(OutputFile::commit_all(files?)?)
    }

    fn create(&self, mates: &[PathBuf]) -> Result<Vec<Writer>, strandkit_seqio::Error> {
        mates
            .iter()
            .map(|path| self.write_options(mates.len()).create(path))
            .collect()
    }

    /// Mates share the threads that compress.
    fn write_options(&self, mates: usize) -> WriteOptions {
        let workers = self.pipeline.side_threads().div_ceil(mates);
        self.options
            .output
            .write_options()
            .compression_workers(workers)
    }
}

fn refuse_shared_standard_input(inputs: &[PathBuf]) -> Result<(), Failure> {
    if inputs.iter().filter(|path| is_standard(path)).count() > 1 {
        return Err(Failure::usage(
            "standard input can stand for only one input; name a file for the others",
        ));
    }
    Ok(())
}
