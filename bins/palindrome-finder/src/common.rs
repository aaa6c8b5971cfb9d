//! The options of every subcommand, which may stand before it or after it.

use std::cell::OnceCell;
use std::iter;
use std::path::{Path, PathBuf};

use strandkit_cli::{Failure, Progress, ThreadOptions, protect_outputs};
use strandkit_seqio::{OutputFile, Pipeline, ReadOptions, Reader};

#[derive(Debug, clap::Args)]
pub(crate) struct Common {
    /// The file to read, plain or compressed; - is standard input
    #[arg(short, long, global = true, value_name = "FILE", default_value = "-")]
    #[arg(help_heading = "Input and output")]
    pub(crate) input: PathBuf,
    /// The file to write, instead of standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    #[arg(help_heading = "Input and output")]
    pub(crate) output: Option<PathBuf>,
    /// The older tool had to be told the format, which is now known by the content.
    #[arg(long = "fa", aliases = ["fgz", "fq", "fqgz"], global = true, hide = true)]
    _named_format: bool,
    #[command(flatten)]
    pub(crate) threads: ThreadOptions,
    #[arg(skip)]
    pipeline: OnceCell<Pipeline>,
}

impl Common {
    pub(crate) fn output_path(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }

    pub(crate) fn pipeline(&self) -> Pipeline {
        (self.pipeline.get_or_init(|| self.threads.pipeline())).clone()
    }

    /// Protects the outputs and starts the progress bar. Call it before opening any file, with
    /// the files that the subcommand reads and writes besides the common two.
    pub(crate) fn start(
        &self,
        also_read: &[&Path],
        also_written: &[&Path],
    ) -> Result<Progress, Failure> {
        let inputs: Vec<_> = iter::once(&*self.input)
            .chain(also_read.iter().copied())
            .collect();
        let outputs = [&[self.output_path()], also_written].concat();
        protect_outputs(&inputs, &outputs)?;
        if !self.threads.shows_progress() {
            return Ok(Progress::default());
        }
        Ok(Progress::start(&[&self.input], &outputs))
    }

    pub(crate) fn read_options(&self, progress: &Progress) -> ReadOptions {
        progress.watch(ReadOptions::new().threads(self.pipeline().threads()))
    }

    pub(crate) fn read_sequences(&self, progress: &Progress) -> Result<Reader, Failure> {
        Ok(self.read_options(progress).open([&self.input])?)
    }

    pub(crate) fn create_output(&self) -> Result<OutputFile, Failure> {
        let compressors = self.pipeline().side_threads();
        Ok(OutputFile::with_compression(
            self.output_path(),
            false,
            compressors,
        )?)
    }
}
