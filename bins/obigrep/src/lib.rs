//! The `obigrep` command. Programs should use `strandkit_filter::Filter`.

mod selection;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::obitools::{self, Options};

const EXAMPLES: &str = "\
Examples:
  obigrep -l 80 -L 150 -c 10 amplicons.fasta
  obigrep --min-quality 20 --max-n 0 reads.fastq.gz -o good.fastq.gz
  obigrep -v --motif-list adapters.fasta reads.fastq
  obigrep -p 'score_norm > 0.95 && mode != \"join\"' merged.fastq.gz -o good.fastq.gz
  obigrep --approx-pattern TTAGATACCCCACTATGC --pattern-error 2 \\
          R1.fastq --paired-with R2.fastq --paired-mode or -o primed.fastq
  obigrep -t taxdump.tar.gz -r 40674 -i 9606 --save-discarded other.fasta assigned.fasta
  obigrep --verbatim --id-list wanted.txt genome.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Keep the sequence records that meet every criterion",
    after_help = EXAMPLES
)]
struct Arguments {
    #[command(flatten)]
    selection: selection::Selection,
    #[command(flatten)]
    common: Options,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&[], |Arguments { selection, common }| selection.run(common))
}
