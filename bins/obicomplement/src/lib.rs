//! The `obicomplement` command. Programs should call `strandkit_seqio::Record::reverse_complement`.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{self, Options, Step};
use strandkit_seqio::Record;

const EXAMPLES: &str = "\
Examples:
  obicomplement reads.fastq > reversed.fastq
  obicomplement reads.fastq.gz -o reversed.fastq.gz
  obicomplement R1.fastq --paired-with R2.fastq -o reversed.fastq
  obicomplement --verbatim genome.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Reverse and complement every sequence, with its qualities",
    after_help = EXAMPLES
)]
struct Arguments {
    #[command(flatten)]
    common: Options,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&[], |Arguments { common }| {
        common.into_job()?.run(|| Complement)
    })
}

struct Complement;

impl Step for Complement {
    #[inline]
    fn single(&mut self, record: &mut Record) -> Result<bool, Failure> {
        record.reverse_complement()?;
        Ok(true)
    }

    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure> {
        self.single(first)?;
        self.single(second)
    }
}
