//! The subcommands that work on a table of hits.

mod filter;
mod plot;
mod stats;

use strandkit_cli::{Failure, Progress};
use strandkit_intake::Input;
use strandkit_palindromes::table::Reader;

pub(crate) use filter::Filter;
pub(crate) use plot::Plot;
pub(crate) use stats::Stats;

use crate::Common;

fn open(common: &Common, progress: &Progress) -> Result<Reader, Failure> {
    let mut input = Input::open(&common.input, common.pipeline().threads())?;
    input.report_progress_to(progress.counter());
    Ok(Reader::new(input)?)
}
