//! The `obiannotate` command. Programs should use `strandkit_edit::Editor`.

mod edits;
mod taxa;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::obitools::{
    self, CriteriaOptions, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions,
};
use strandkit_cli::{Failure, warn};

const EXAMPLES: &str = "\
Examples:
  obiannotate -k count -k merged_sample unique.fasta > simple.fasta
  obiannotate --length -S 'gc=gc(sequence)' -R site=sample reads.fastq.gz -o noted.fastq.gz
  obiannotate --number reads.fasta | obiannotate --set-id 'sprintf(\"seq%04d\", seq_number)'
  obiannotate -t taxdump.tar.gz --with-taxon-at-rank family --scientific-name assigned.fasta
  obiannotate -l 120 --cut 21:120 reads.fastq";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Edit the records that meet every criterion, and write all records",
    after_help = EXAMPLES
)]
struct Arguments {
    #[command(flatten)]
    edits: edits::EditOptions,
    #[command(flatten)]
    criteria: CriteriaOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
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
    obitools::main(&["md5-id"], annotate)
}

fn annotate(arguments: Arguments) -> Result<(), Failure> {
    let Arguments {
        edits,
        criteria,
        input,
        output,
        taxonomy,
        running,
    } = &arguments;
    let mut run = Run::new(running)?;
    run.use_taxonomy(taxonomy)?;
    let editor = edits.editor(criteria, taxonomy.is_raw(), &mut run)?;
    let mut reader = run.open(input, output.path())?;
    let mut writer = run.write_options(output).create(output.path())?;
    let warnings = editor.run(&mut reader, run.pipeline(), &mut writer)?;
    writer.commit()?;
    warnings.into_iter().for_each(warn);
    run.finish()
}
