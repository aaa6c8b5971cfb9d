//! The `obiconvert` command. Programs should use `strandkit_seqio::Reader` and `Writer`.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{self, Options, Step};
use strandkit_seqio::Record;

const EXAMPLES: &str = "\
Examples:
  obiconvert --fasta-output reads.fastq.gz > reads.fasta
  obiconvert -t taxdump.tar.gz --update-taxid --skip-empty entries.gb.gz -o references.fasta.gz
  obiconvert --solexa R1.fastq --paired-with R2.fastq -o sanger.fastq
  obiconvert -O annotated.fasta > for_obitools2.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Write every record again, in the format asked for",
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
        common.into_job()?.run(|| KeepAll)
    })
}

struct KeepAll;

impl Step for KeepAll {
    #[inline]
    fn single(&mut self, _: &mut Record) -> Result<bool, Failure> {
        Ok(true)
    }

    #[inline]
    fn pair(&mut self, _: &mut Record, _: &mut Record) -> Result<bool, Failure> {
        Ok(true)
    }
}
