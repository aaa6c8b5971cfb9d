//! What the Strandkit commands share: options, progress, messages and exit codes.
//!
//! This is the one library that prints, exits and reads the environment.
//!
//! ```no_run
//! use std::{path::PathBuf, process::ExitCode};
//!
//! use strandkit_cli::Progress;
//! use strandkit_seqio::ReadOptions;
//!
//! #[derive(clap::Parser)]
//! struct Count {
//!     files: Vec<PathBuf>,
//! }
//!
//! fn main() -> ExitCode {
//!     strandkit_cli::main(|Count { files }| {
//!         let progress = Progress::start(&files, &["-"]);
//!         let mut reader = progress.watch(ReadOptions::new()).open(&files)?;
//!         let mut records = 0;
//!         while reader.next_record()?.is_some() {
//!             records += 1;
//!         }
//!         println!("{records}");
//!         Ok(())
//!     })
//! }
//! ```

mod console;
mod failure;
mod memory;
pub mod obitools;
mod outputs;
mod program;
mod progress;
mod signals;
mod threads;

pub use console::{note, warn};
pub use failure::Failure;
pub use outputs::{protect_outputs, protect_temporary_files};
pub use program::{main, run_as_subcommand};
pub use progress::Progress;
pub use threads::{ThreadOptions, pipeline, report_stage_times};
