//! The `obisummary` command. Programs should use `strandkit_tables::Summary`.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::obitools::{self, FileOptions, InputOptions, Run, RunOptions, TaxonomyOptions};
use strandkit_cli::{Failure, warn};
use strandkit_tables::Summary;

const EXAMPLES: &str = "\
Examples:
  obisummary unique.fasta
  obisummary --yaml-output --map obiclean_weight clean.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Summarise the totals, the annotation keys and the samples of the records",
    after_help = EXAMPLES
)]
struct Arguments {
    /// Add up this map of whole numbers over the records; it can be repeated
    #[arg(long, value_name = "KEY", help_heading = "Summary")]
    map: Vec<String>,
    /// Write JSON (the default); this wins over --yaml-output
    #[arg(long, help_heading = "Summary")]
    json_output: bool,
    /// Write YAML
    #[arg(long, help_heading = "Summary")]
    yaml_output: bool,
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
        let maps: Vec<_> = self.map.iter().map(String::as_str).collect();
        let summary = Summary::read(&mut reader, run.pipeline(), &maps)?;
        let text = match self.yaml_output && !self.json_output {
            true => summary.to_yaml(),
            false => summary.to_json(),
        };
        file.write_bytes(text.as_bytes())?;
        file.commit()?;
        summary.warnings().into_iter().for_each(warn);
        run.finish()
    }
}
