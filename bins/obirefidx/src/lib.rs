//! The `obirefidx` command. Programs should use `strandkit_assign::Indexer`.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_assign::{Error, Indexer, Loader, TaxidForm, Warning};
use strandkit_cli::obitools::{
    self, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions,
};
use strandkit_cli::{Failure, warn};

const EXAMPLES: &str = "\
Examples:
  obirefidx -t taxdump.tar.gz references.fasta -o indexed.fasta
  obipcr --forward TTAGATACCCCACTATGC --reverse TAGAACAGGCTCCTCTAG -e 3 -L 150 embl/ |
    obirefidx -t taxdump.tar.gz -o indexed.fasta.gz";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Give each reference the index that obitag uses: the common ancestor of its \
             neighbours, at each distance",
    after_help = EXAMPLES
)]
struct Arguments {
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
    obitools::main(&[], Arguments::run)
}

impl Arguments {
    fn run(self) -> Result<(), Failure> {
        if self.taxonomy.path().is_none() {
            return Err(Failure::usage(
                "an index needs a taxonomy; give one with -t",
            ));
        }
        let mut run = Run::new(&self.running)?;
        run.load_taxonomy(&self.taxonomy)?;
        let mut reader = run.open(&self.input, self.output.path())?;
        let mut writer = run.write_options(&self.output).create(self.output.path())?;

        let loader = Loader::of_files(self.input.files())
            .taxonomy(run.taxonomy())
            .labeller(self.taxonomy.labeller(run.taxonomy()));
        match loader.read_whole(&mut reader, run.pipeline()) {
            Err(Error::Empty(_)) => {}
            Err(all_left_out @ Error::NoneUsable { .. }) => warn(all_left_out),
            database => {
                let database = database?;
                // Every index is replaced, so an unusable one is no news.
                let is_news =
                    |warning: &&Warning| !matches!(warning, Warning::UnusableIndexes { .. });
                database
                    .references()
                    .warnings()
                    .iter()
                    .filter(is_news)
                    .for_each(warn);
                Indexer::of_all(&database)
                    .taxid_form(TaxidForm::bare_if(self.taxonomy.is_raw()))
                    .progress(|total| run.show_step("indexing", total))
                    .write(run.pipeline(), &mut writer)?;
            }
        }
        writer.commit()?;
        run.finish()
    }
}
