//! The `obicount` command. Programs should use `strandkit_tables::Counts`.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{self, FileOptions, InputOptions, Run, RunOptions, TaxonomyOptions};
use strandkit_tables::{CountReport, Counts};

const EXAMPLES: &str = "\
Examples:
  obicount reads.fastq.gz
  obigrep -c 10 unique.fasta | obicount --reads";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Count the records, the reads that they stand for, and their symbols",
    after_help = EXAMPLES
)]
struct Arguments {
    /// Print the number of records; with none of these three flags, all are printed
    #[arg(short, long, help_heading = "Counts")]
    variants: bool,
    /// Print the sum of the records' counts
    #[arg(short, long, help_heading = "Counts")]
    reads: bool,
    /// Print the sum of the records' lengths
    #[arg(short, long, help_heading = "Counts")]
    symbols: bool,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: FileOptions,
    #[command(flatten)]
    taxonomy: TaxonomyOptions,
    #[command(flatten)]
    running: RunOptions,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    let additions = [
        FileOptions::FLAGS,
        TaxonomyOptions::FLAGS,
        &["no-progressbar"],
    ];
    obitools::main(&additions.concat(), Arguments::run)
}

impl Arguments {
    fn run(self) -> Result<(), Failure> {
        let mut run = Run::new(&self.running)?;
        run.use_taxonomy(&self.taxonomy)?;
        let mut reader = run.open(&self.input, self.output.path())?;
        let mut file = run.create_file(&self.output)?;
        let counts = Counts::read(&mut reader, run.pipeline())?;
        file.write_bytes(self.report(counts).as_bytes())?;
        file.commit()?;
        run.finish()
    }

    fn report(&self, counts: Counts) -> CountReport {
        let wants_all = !(self.variants || self.reads || self.symbols);
        let mut report = CountReport::new(&["entities"], "n");
        for (is_wanted, name, total) in [
            (self.variants, "variants", counts.variants.into()),
            (self.reads, "reads", counts.reads),
            (self.symbols, "symbols", counts.symbols.into()),
        ] {
            if is_wanted || wants_all {
                report.add(&[name], total);
            }
        }
        report
    }
}
