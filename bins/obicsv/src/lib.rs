//! The `obicsv` command. Programs should use `strandkit_tables::RecordTable`.

mod options;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{
    self, FileOptions, InputOptions, Run, RunOptions, TaxonomyOptions, TemporaryOptions,
};
use strandkit_tables::RecordTable;

pub use options::TableOptions;

const EXAMPLES: &str = "\
Examples:
  obicsv -i --count -k sample -s unique.fasta > table.csv
  obicsv --auto -i --tsv assigned.fastq.gz -o table.tsv
  obicsv -t taxdump.tar.gz --taxon --count -k obitag_rank named.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Write a table with a row for each record",
    after_help = EXAMPLES
)]
struct Arguments {
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: FileOptions,
    #[command(flatten)]
    temporary: TemporaryOptions,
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
    obitools::main(&["raw-cells", "tsv"], Arguments::run)
}

impl Arguments {
    fn run(self) -> Result<(), Failure> {
        let columns = self.table.columns();
        if columns.is_empty() {
            return Err(Failure::usage(
                "no column is chosen; give flags such as --ids, --sequence, --keep KEY or --auto",
            ));
        }
        let mut run = Run::new(&self.running)?;
        run.use_taxonomy(&self.taxonomy)?;
        let mut reader = run.open(&self.input, self.output.path())?;
        let mut file = run.create_file(&self.output)?;
        let table = RecordTable::new(columns, self.table.style(&run, &self.taxonomy));
        let folder = self.temporary.folder();
        let warnings = table.write(&mut reader, run.pipeline(), &folder, &mut file)?;
        file.commit()?;
        warnings.iter().for_each(TableOptions::warn);
        run.finish()
    }
}
