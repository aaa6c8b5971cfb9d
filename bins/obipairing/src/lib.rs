//! The `obipairing` command. Programs should use `strandkit_merge`.

mod merging;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, ValueHint};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{self, FormatOptions, OutputOptions, Run, RunOptions, given};
use strandkit_merge::Merger;
use strandkit_seqio::{OutputFile, PairReader, WriteOptions};

use crate::merging::MergingOptions;

const EXAMPLES: &str = "\
Examples:
  obipairing -F R1.fastq.gz -R R2.fastq.gz > paired.fastq
  obipairing -F R1.fastq.gz -R R2.fastq.gz --min-overlap 10 -X 0.8 -o paired.fastq.gz
  obipairing -F R1.fastq -R R2.fastq --trim-overhangs --report counts.csv > paired.fastq

Pairs that cannot be merged are joined by ten dots. To drop them:
  obigrep -p 'annotations.mode != \"join\"' paired.fastq";

/// The long flags that OBITools lacks.
const ADDITIONS: &[&str] = &["no-pair-check", "report", "trim-overhangs"];

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Merge the two mates of each pair into one read",
    after_help = EXAMPLES
)]
struct Arguments {
    /// Read the first mates from this file; '-' is standard input
    #[arg(short = 'F', long, value_name = "FILE", help_heading = "Pairs")]
    forward_reads: PathBuf,
    /// Read the second mates from this file
    #[arg(short = 'R', long, value_name = "FILE", help_heading = "Pairs")]
    reverse_reads: PathBuf,
    /// Pair mates even if their ids differ
    #[arg(long, help_heading = "Pairs")]
    no_pair_check: bool,
    #[command(flatten)]
    merging: MergingOptions,
    #[command(flatten)]
    format: FormatOptions,
    #[command(flatten)]
    output: OutputOptions,
    /// Write how many pairs were merged, and why the others were not, as CSV
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    report: Option<OsString>,
    #[command(flatten)]
    running: RunOptions,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(ADDITIONS, merge)
}

fn merge(arguments: Arguments) -> Result<(), Failure> {
    let run = Run::new(&arguments.running)?;
    let merger = Merger::new(arguments.merging.settings()).map_err(Failure::usage)?;
    let (output, report) = (arguments.output.path(), given(&arguments.report));
    let inputs = [&arguments.forward_reads, &arguments.reverse_reads];
    let outputs: Vec<_> = [output].into_iter().chain(report).collect();
    let options = run.start(&arguments.format, &inputs, &outputs)?;

    let mut pairs = PairReader::new(options.open([inputs[0]])?, options.open([inputs[1]])?)
        .check_ids(!arguments.no_pair_check);
    let mut writer = run.write_options(&arguments.output).create(output)?;
    let report = report.map(|path| WriteOptions::new().create_file(path));
    let report = report.transpose()?;
    let counts = merger.merge_all(&mut pairs, run.pipeline(), &mut writer)?;

    let mut files = vec![writer.finish()?];
    if let Some(mut report) = report {
        report.write_bytes(counts.report().as_bytes())?;
        files.push(report);
    }
    OutputFile::commit_all(files)?;
    run.finish()
}
