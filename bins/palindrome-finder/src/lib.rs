//! The `palindrome-finder` command. Programs should call `strandkit_palindromes` and
//! `strandkit_longreads`.

mod adapters;
mod common;
mod foldbacks;
mod pieces;
mod range;
mod search;
mod table;
mod trim;

use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser, Subcommand};
use strandkit_cli::Failure;

use common::Common;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder wfa -i genome.fasta.gz -l 20 -g 100 -o hits.tsv
  palindrome-finder fixed-mismatch -i genome.fasta -l 12 -g 20 -m 1 -o hits.bed
  palindrome-finder adapters -i reads.fastq.gz --clean-reads clean.fastq.gz -o adapters.tsv
  palindrome-finder trim -i reads.fastq.gz -o trimmed.fastq.gz
  palindrome-finder plot -i hits.tsv -o hits.svg";

#[derive(Debug, Parser)]
#[command(version, about, after_help = EXAMPLES, args_override_self = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten, next_help_heading = "Both searches")]
    search: search::Options,
    #[command(flatten)]
    common: Common,
}

#[derive(Debug, Subcommand)]
enum Command {
    FixedMismatch(search::FixedMismatch),
    Wfa(search::Wfa),
    Adapters(adapters::Adapters),
    Trim(trim::Trim),
    Foldbacks(foldbacks::Foldbacks),
    Stats(table::Stats),
    Filter(table::Filter),
    Plot(table::Plot),
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    strandkit_cli::main(run)
}

fn run(
    Arguments {
        command,
        search,
        common,
    }: Arguments,
) -> Result<(), Failure> {
    if !matches!(command, Command::FixedMismatch(_) | Command::Wfa(_)) {
        search.refuse_any()?;
    }
    let started = Instant::now();
    match command {
        Command::FixedMismatch(options) => options.run(search, &common),
        Command::Wfa(options) => options.run(search, &common),
        Command::Adapters(options) => options.run(&common),
        Command::Trim(options) => options.run(&common),
        Command::Foldbacks(options) => options.run(&common),
        Command::Stats(options) => options.run(&common),
        Command::Filter(options) => options.run(&common),
        Command::Plot(options) => options.run(&common),
    }?;
    if common.threads.reports_times() {
        strandkit_cli::report_stage_times(&common.pipeline(), started.elapsed());
    }
    Ok(())
}
