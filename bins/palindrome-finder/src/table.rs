//! The subcommands that work on a table of hits.

mod filter;
mod plot;
mod stats;

use std::path::{Path, PathBuf};

use strandkit_cli::{Failure, Progress};
use strandkit_intake::{Input, is_standard};
use strandkit_palindromes::table::{Reader, Rings};

pub(crate) use filter::Filter;
pub(crate) use plot::Plot;
pub(crate) use stats::Stats;

use crate::Common;

/// What the three subcommands can be told about their table.
#[derive(Debug, clap::Args)]
struct TableOptions {
    /// The sequences that were searched with --circular, so that hits go round their origins
    #[arg(long, value_name = "FILE", help_heading = "Input and output")]
    rings: Option<PathBuf>,
}

impl TableOptions {
    /// Protects the outputs, starts the progress bar and opens the table.
    fn open(&self, common: &Common, also_written: &[&Path]) -> Result<(Reader, Progress), Failure> {
        let rings = self.rings.as_deref();
        if rings.is_some_and(is_standard) && is_standard(&common.input) {
            return Err(Failure::usage(
                "--rings and --input cannot both be standard input; name a file for one",
            ));
        }
        let progress = common.start(rings.as_slice(), also_written)?;
        let mut input = Input::open(&common.input, common.pipeline().threads())?;
        input.report_progress_to(progress.counter());
        let mut table = Reader::new(input)?;
        if let Some(path) = rings {
            table = table.on_rings(Rings::read(&mut strandkit_seqio::Reader::open(path)?)?);
        }
        Ok((table, progress))
    }
}
