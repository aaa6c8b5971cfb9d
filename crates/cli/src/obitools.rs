//! The options that `obigrep` and `obicomplement` share with OBITools, and the run they describe.
//!
//! A command flattens [`Options`] into its own, and gives a [`Step`] to the [`Job`].

mod environment;
mod input;
mod job;
mod output;
mod running;
mod taxonomy;

use clap::ArgAction;

pub use job::{Job, Step};

use crate::Failure;

/// The shared flags. The command that flattens them must set `about` in its attribute.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(
    infer_long_args = true,
    args_override_self = true,
    disable_help_flag = true,
    disable_version_flag = true
)]
pub struct Options {
    #[command(flatten, next_help_heading = "Input")]
    input: input::InputOptions,
    #[command(flatten, next_help_heading = "Output")]
    output: output::OutputOptions,
    #[command(flatten, next_help_heading = "Taxonomy")]
    taxonomy: taxonomy::TaxonomyOptions,
    #[command(flatten, next_help_heading = "Running")]
    running: running::RunOptions,
    /// Print this help
    #[arg(short, short_alias = '?', long, action = ArgAction::Help)]
    help: Option<bool>,
    /// Print the version
    #[arg(long, action = ArgAction::Version)]
    version: Option<bool>,
}

impl Options {
    /// Checks the flags, and the environment variables that stand for them, and loads any taxonomy.
    pub fn into_job(self) -> Result<Job, Failure> {
        Job::new(self)
    }
}
