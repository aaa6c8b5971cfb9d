//! The options that the commands share with OBITools, and the run that they describe.
//!
//! A command flattens the groups of options that it takes, after its own and with [`RunOptions`]
//! last. It then has a [`Run`] open its reader and its writers, and calls a library.
//!
//! ```no_run
//! use strandkit_cli::obitools::{self, InputOptions, OutputOptions, Run, RunOptions};
//!
//! #[derive(clap::Parser)]
//! #[command(version, about = "Keep the records that have a sequence")]
//! struct Arguments {
//!     #[command(flatten)]
//!     input: InputOptions,
//!     #[command(flatten)]
//!     output: OutputOptions,
//!     #[command(flatten)]
//!     running: RunOptions,
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     obitools::main(&[], |Arguments { input, output, running }| {
//!         let run = Run::new(&running)?;
//!         let mut reader = run.open(&input, output.path())?;
//!         let mut writer = run.write_options(&output).create(output.path())?;
//!         let step = |record: &mut strandkit_seqio::Record| Ok(!record.is_empty());
//!         reader.sift::<strandkit_seqio::Error, _>(run.pipeline(), || step, &mut writer, None)?;
//!         writer.commit()?;
//!         run.finish()
//!     })
//! }
//! ```
//!
//! A command that only keeps, discards or changes records and pairs can instead flatten
//! [`Options`], which has all the groups, and give a [`Step`] to its [`Job`].

mod criteria;
mod environment;
mod input;
mod job;
mod output;
mod run;
mod running;
mod spelling;
mod taxonomy;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

pub use criteria::CriteriaOptions;
pub use input::{FormatOptions, InputOptions};
pub use job::{Job, Step};
pub use output::{FileOptions, OutputOptions, TemporaryOptions};
pub use run::Run;
pub use running::{RunOptions, parse_size};
pub use taxonomy::TaxonomyOptions;

use crate::Failure;

/// Like [`crate::main`], and takes flags as OBITools does: a switch may end in `=true` or
/// `=false`, and a one-letter flag may have two hyphens.
///
/// `additions` are the command's long flags, without hyphens, that OBITools lacks. A shortened
/// flag that fits one of the others never loses its meaning to them.
pub fn main<Arguments: clap::Parser>(
    additions: &[&str],
    command: impl FnOnce(Arguments) -> Result<(), Failure>,
) -> ExitCode {
    let respell = |parser: &clap::Command, words| spelling::respell(parser, additions, words);
    crate::program::main_with(&respell, command)
}

/// The flags of a command that reads and writes records or pairs. The command that flattens them
/// must set `about` in its attribute.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Options {
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    pairs: input::PairOptions,
    #[command(flatten)]
    output: OutputOptions,
    /// Keep titles and letter case as read, for tools that know nothing of OBITools
    #[arg(long, help_heading = "Output")]
    verbatim: bool,
    #[command(flatten)]
    taxonomy: TaxonomyOptions,
    #[command(flatten)]
    running: RunOptions,
}

impl Options {
    /// Checks the flags, and the environment variables that stand for them, and loads any taxonomy.
    pub fn into_job(self) -> Result<Job, Failure> {
        Job::new(self)
    }
}

/// The file that a flag names. Scripts pass an empty name, OBITools' default, for no file.
pub fn given(name: &Option<OsString>) -> Option<&Path> {
    name.as_ref().filter(|name| !name.is_empty()).map(Path::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn long_flags<Flags: clap::Args>() -> Vec<String> {
        let command = Flags::augment_args(clap::Command::new("test"));
        let longs = command.get_arguments().filter_map(clap::Arg::get_long);
        let mut flags = Vec::from_iter(longs.map(str::to_owned));
        flags.sort();
        flags
    }

    #[test]
    fn the_lists_of_flags_are_whole() {
        assert_eq!(long_flags::<FileOptions>(), FileOptions::FLAGS);
        assert_eq!(long_flags::<TaxonomyOptions>(), TaxonomyOptions::FLAGS);
    }
}
