//! The `obidistribute` command. Programs should use `strandkit_tables::Distributor`.

mod classes;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_cli::obitools::{
    self, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions,
};
use strandkit_cli::{Failure, warn};
use strandkit_seqio::OutputFormat;
use strandkit_tables::{Distributor, NamePattern};

const EXAMPLES: &str = "\
Examples:
  obidistribute -p sample_%s.fastq -c sample assigned.fastq
  obidistribute -Z -p %s.fastq -c sample -d experiment assigned.fastq
  obidistribute -p part_%03s.fastq -n 20 reads.fastq.gz
  obidistribute -p bin_%s.fasta -H 16 reads.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Write each record to the file of its class",
    after_help = EXAMPLES,
    mut_arg("out", |out| out.help("Accepted, and ignored: --pattern names the files"))
)]
struct Arguments {
    /// Name the files like this, with %s for the class; %03s pads it with zeros
    #[arg(short, long, help_heading = "Files")]
    pattern: NamePattern,
    /// Add to files that exist, instead of replacing them
    #[arg(short = 'A', long, help_heading = "Files")]
    append: bool,
    #[command(flatten)]
    classes: classes::ClassOptions,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
    /// Keep titles and letter case as read, for tools that know nothing of OBITools
    #[arg(long, help_heading = "Output")]
    verbatim: bool,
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
    obitools::main(TaxonomyOptions::FLAGS, Arguments::run)
}

impl Arguments {
    fn run(self) -> Result<(), Failure> {
        let mut run = Run::new(&self.running)?.verbatim(self.verbatim);
        if self.append && self.output.format() == Some(OutputFormat::Json) {
            return Err(Failure::usage(
                "--append cannot add to the arrays of --json-output; leave one of them out",
            ));
        }
        let distributor = Distributor::new(self.pattern, self.classes.classifier()?)
            .add_gz(self.output.compresses());
        run.use_taxonomy(&self.taxonomy)?;
        let (inputs, no_outputs) = (self.input.files(), <[&str; 0]>::default());
        let mut reader = (run.start(self.input.format(), inputs, &no_outputs)?).open(inputs)?;
        let mut files = (run.create_set(&self.input, &self.output)?)
            .append(self.append)
            .make_folders(self.classes.names_folders());
        let warnings = distributor.run(&mut reader, run.pipeline(), &mut files)?;
        files.commit()?;
        warnings.into_iter().for_each(warn);
        run.finish()
    }
}
