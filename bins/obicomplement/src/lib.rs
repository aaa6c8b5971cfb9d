//! The `obicomplement` command. Programs should call `strandkit_seqio::Record::reverse_complement`,
//! and ask a `strandkit_filter::Orienter` which reads need it.

mod step;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::obitools::{self, Options};
use strandkit_cli::{Failure, warn};
use strandkit_filter::{Orienter, Pattern, Tolerance};

use step::Complement;

const EXAMPLES: &str = "\
Examples:
  obicomplement reads.fastq > reversed.fastq
  obicomplement reads.fastq.gz -o reversed.fastq.gz
  obicomplement R1.fastq --paired-with R2.fastq -o reversed.fastq
  obicomplement --orient TTAGATACCCCACTATGC --orient-error 2 amplicons.fastq
  obicomplement --verbatim genome.fasta";

/// The flags that OBITools lacks.
const ADDITIONS: [&str; 3] = ["orient", "orient-error", "allows-indels"];

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Reverse and complement every sequence, with its qualities",
    after_help = EXAMPLES
)]
struct Arguments {
    #[command(flatten, next_help_heading = "Orientation")]
    orientation: Orientation,
    #[command(flatten)]
    common: Options,
}

#[derive(Debug, clap::Args)]
#[group(skip)]
struct Orientation {
    /// Turn only the reads whose other strand fits this pattern better; mates change places
    /// instead (can be repeated)
    #[arg(long, value_name = "PATTERN")]
    orient: Vec<Pattern>,
    /// Allow N substitutions in each pattern
    #[arg(
        long,
        value_name = "N",
        default_value_t = 0,
        allow_negative_numbers = true,
        requires = "orient"
    )]
    orient_error: usize,
    /// Count insertions and deletions among a pattern's errors too
    #[arg(long, requires = "orient")]
    allows_indels: bool,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&ADDITIONS, run)
}

fn run(arguments: Arguments) -> Result<(), Failure> {
    let mut all = Complement::new(arguments.orientation.orienter());
    let job = arguments.common.into_job()?;
    for worker in job.run_and_collect(|| all.clone())? {
        all.merge(worker);
    }
    all.warnings().for_each(warn);
    Ok(())
}

impl Orientation {
    fn orienter(&self) -> Option<Orienter> {
        let tolerance = match self.allows_indels {
            true => Tolerance::Edits(self.orient_error),
            false => Tolerance::Substitutions(self.orient_error),
        };
        (!self.orient.is_empty()).then(|| Orienter::new(&self.orient, tolerance))
    }
}
