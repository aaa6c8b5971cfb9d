//! The `obimatrix` command. Programs should use `strandkit_tables::Matrix`.

mod options;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use obicsv::TableOptions;
use strandkit_cli::Failure;
use strandkit_cli::obitools::{
    self, FileOptions, InputOptions, Run, RunOptions, TaxonomyOptions, TemporaryOptions,
};

const EXAMPLES: &str = "\
Examples:
  obimatrix clean.fasta > samples_by_sequences.csv
  obimatrix --transpose -i --tsv clean.fasta -o for_biom.tsv
  obimatrix --transpose -i -s --auto --tsv --sample-prefix sample: named.fasta > obitab.tsv
  obimatrix --three-columns --map obiclean_status --value-name status clean.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Tabulate a map of each record, such as its reads in each sample",
    after_help = EXAMPLES
)]
struct Arguments {
    #[command(flatten)]
    matrix: options::MatrixOptions,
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
    let additions = [
        FileOptions::FLAGS,
        TaxonomyOptions::FLAGS,
        &["no-progressbar", "raw-cells", "sample-prefix", "tsv"],
    ];
    obitools::main(&additions.concat(), Arguments::run)
}

impl Arguments {
    fn run(self) -> Result<(), Failure> {
        let mut run = Run::new(&self.running)?;
        run.use_taxonomy(&self.taxonomy)?;
        let mut reader = run.open(&self.input, self.output.path())?;
        let mut file = run.create_file(&self.output)?;
        let style = self.table.style(&run, &self.taxonomy);
        let matrix = self.matrix.matrix(self.table.columns()).style(style);
        let folder = self.temporary.folder();
        let written = matrix.write(&mut reader, run.pipeline(), &folder, &mut file);
        let warnings = written.map_err(options::explain)?;
        file.commit()?;
        warnings.iter().for_each(TableOptions::warn);
        run.finish()
    }
}
