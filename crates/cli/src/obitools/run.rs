use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use strandkit_intake::{expand_directories, is_standard};
use strandkit_pipeline::Pipeline;
use strandkit_seqio::{FileSet, OutputFile, ReadOptions, Reader, WriteOptions};
use strandkit_taxonomy::{Loader, Taxonomy};

use super::taxonomy::Labelling;
use super::{FileOptions, FormatOptions, InputOptions, OutputOptions, RunOptions, TaxonomyOptions};
use crate::{Failure, Progress, console, protect_outputs, report_stage_times};

/// One run of a command: its threads, its taxonomy, its files and its progress bar.
///
/// First tell it of any taxonomy and of other files. Then [`open`](Self::open) the input, create
/// the outputs, do the work, commit the outputs, and [`finish`](Self::finish).
#[derive(Debug)]
pub struct Run {
    pipeline: Pipeline,
    read_options: ReadOptions,
    verbatim: bool,
    taxonomy: Option<Taxonomy>,
    labelling: Option<Arc<Labelling>>,
    other_inputs: Vec<PathBuf>,
    other_outputs: Vec<PathBuf>,
    progress: Option<Mutex<Progress>>,
    is_debugging: bool,
    reports_times: bool,
    started: Instant,
}

impl Run {
    /// Checks the flags, and the environment variables that stand for them.
    pub fn new(options: &RunOptions) -> Result<Self, Failure> {
        let started = Instant::now();
        options.start_warnings()?;
        let pipeline = options.pipeline()?;
        let read_options = ReadOptions::new().threads(pipeline.threads());
        Ok(Run {
            read_options: options.bound_batches(read_options)?,
            pipeline,
            verbatim: false,
            taxonomy: None,
            labelling: None,
            other_inputs: Vec::new(),
            other_outputs: Vec::new(),
            progress: options.threads.shows_progress().then(Mutex::default),
            is_debugging: options.is_debugging()?,
            reports_times: options.threads.reports_times(),
            started,
        })
    }

    /// Has records read and written as `--verbatim` asks.
    pub fn verbatim(self, verbatim: bool) -> Self {
        Run { verbatim, ..self }
    }

    /// Loads any taxonomy, and has the taxids of the input labelled as the flags ask.
    pub fn use_taxonomy(&mut self, options: &TaxonomyOptions) -> Result<(), Failure> {
        self.load_taxonomy(options)?;
        self.labelling = options.labelling(self.taxonomy()).map(Arc::new);
        Ok(())
    }

    /// Loads any taxonomy, and leaves the taxids of the input as they are.
    pub fn load_taxonomy(&mut self, options: &TaxonomyOptions) -> Result<(), Failure> {
        options.warn_of_idle_flags(self.verbatim);
        self.taxonomy = options.load(self.threads())?;
        let files = options.path().into_iter().flat_map(Loader::files);
        self.other_inputs.extend(files);
        Ok(())
    }

    /// The taxonomy of `--taxonomy`.
    pub fn taxonomy(&self) -> Option<&Taxonomy> {
        self.taxonomy.as_ref()
    }

    /// The threads that the user allows.
    pub fn pipeline(&self) -> &Pipeline {
        &self.pipeline
    }

    /// The number of threads that the user allows.
    pub fn threads(&self) -> usize {
        self.pipeline.threads()
    }

    /// Names another file that the command reads, such as an id list, so that no output replaces it.
    pub fn also_reads(&mut self, path: impl Into<PathBuf>) {
        self.other_inputs.push(path.into());
    }

    /// Names another file that the command writes, such as a report.
    pub fn also_writes(&mut self, path: impl Into<PathBuf>) {
        self.other_outputs.push(path.into());
    }

    /// [Starts](Self::start) a run from these input files to one main output, and opens them.
    pub fn open(&self, input: &InputOptions, output: &Path) -> Result<Reader, Failure> {
        let options = self.start(input.format(), input.files(), &[output])?;
        Ok(options.open(input.files())?)
    }

    /// Refuses an output that is also an input or another output, sees to it that Ctrl-C leaves
    /// no temporary file, and starts the progress bar. Gives the options to open `inputs` with.
    pub fn start(
        &self,
        format: &FormatOptions,
        inputs: &[impl AsRef<Path>],
        outputs: &[impl AsRef<Path>],
    ) -> Result<ReadOptions, Failure> {
        let all_inputs = joined(inputs, &self.other_inputs);
        let outputs = joined(outputs, &self.other_outputs);
        if all_inputs.iter().filter(|path| is_standard(path)).count() > 1 {
            return Err(Failure::usage(
                "standard input can stand for only one input; name a file for the others",
            ));
        }
        let mut options = format
            .apply(self.read_options.clone())?
            .keep_layout(self.verbatim);
        protect_outputs(&all_inputs, &outputs)?;
        if let Some(labelling) = self.labelling.clone() {
            options = options.prepare(move |batch| labelling.label(batch));
        }
        let threads = self.threads();
        self.debug(format_args!(
            "{threads} threads read {all_inputs:?} with {options:?}"
        ));
        self.debug(format_args!("writing {outputs:?}"));
        let Some(mut progress) = self.progress() else {
            return Ok(Progress::default().watch(options));
        };
        // An earlier bar must be wiped before the next is drawn.
        *progress = Progress::default();
        *progress = Progress::start(inputs, &outputs);
        Ok(progress.watch(options))
    }

    /// How the flags have records written.
    pub fn write_options(&self, output: &OutputOptions) -> WriteOptions {
        let options = output.write_options().verbatim(self.verbatim);
        self.debug(format_args!("writing with {options:?}"));
        options.compression_workers(self.pipeline.side_threads())
    }

    /// Creates the file of `--out`, for a table or other bytes.
    pub fn create_file(&self, output: &FileOptions) -> Result<OutputFile, Failure> {
        let workers = self.pipeline.side_threads();
        let options = output.write_options().compression_workers(workers);
        Ok(options.create_file(output.path())?)
    }

    /// Starts a set of files that are named during the run, none of which may be an input.
    pub fn create_set(
        &self,
        input: &InputOptions,
        output: &OutputOptions,
    ) -> Result<FileSet, Failure> {
        crate::protect_temporary_files()?;
        let inputs = expand_directories(joined(input.files(), &self.other_inputs))?;
        let files = self.write_options(output).create_set();
        Ok(files.apart_from(&inputs, &self.other_outputs)?)
    }

    /// Turns the progress bar to a step of `total` things. The work adds to the counter.
    pub fn show_step(&self, name: &str, total: u64) -> Arc<AtomicU64> {
        let progress = self.progress();
        progress.map_or_else(Arc::default, |mut it| it.show_step(name, total))
    }

    /// Wipes the progress bar, and prints the warnings about taxids and the times of `--pprof`.
    ///
    /// It returns success, so that it can end a command.
    pub fn finish(&self) -> Result<(), Failure> {
        if let Some(mut progress) = self.progress() {
            *progress = Progress::default();
        }
        if let Some(labelling) = &self.labelling {
            labelling.warn();
        }
        if self.reports_times {
            report_stage_times(&self.pipeline, self.started.elapsed());
        }
        Ok(())
    }

    fn progress(&self) -> Option<MutexGuard<'_, Progress>> {
        let progress = self.progress.as_ref()?;
        Some(progress.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn debug(&self, message: std::fmt::Arguments) {
        if self.is_debugging {
            console::say("debug", message);
        }
    }
}

fn joined<'a>(main: &'a [impl AsRef<Path>], others: &'a [PathBuf]) -> Vec<&'a Path> {
    let others = others.iter().map(PathBuf::as_path);
    main.iter().map(AsRef::as_ref).chain(others).collect()
}
