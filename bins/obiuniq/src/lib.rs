//! The `obiuniq` command. Programs should call `strandkit_variants::Dereplicator`.

use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{
    self, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions, TemporaryOptions,
};
use strandkit_variants::Dereplicator;

const EXAMPLES: &str = "\
Examples:
  obiuniq reads.fastq.gz > variants.fasta
  obiuniq -m sample --no-singleton assigned.fastq -o variants.fasta
  obiuniq -m sample run1.fasta run2.fasta > both_runs.fasta
  obiuniq --max-memory 200M --temp-dir /scratch huge.fastq.gz -o variants.fasta.gz";

const LEAST_MEMORY: usize = 1 << 20;

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Make one record of all that have the same sequence, and count them",
    after_help = EXAMPLES
)]
struct Arguments {
    /// Add the map merged_KEY, from each value of this annotation to its count; KEY:WEIGHT sums
    /// the annotation WEIGHT instead (repeatable)
    #[arg(short, long, value_name = "KEY")]
    merge: Vec<String>,
    /// Group only records that also agree in this annotation (repeatable)
    #[arg(short, long, value_name = "KEY")]
    category_attribute: Vec<String>,
    /// What stands for a missing annotation in -m and -c
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "NA",
        allow_hyphen_values = true
    )]
    na_value: String,
    /// Leave out the groups whose count is 1
    #[arg(long)]
    no_singleton: bool,
    /// Beyond this much memory, use a temporary file
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = parse_memory)]
    max_memory: usize,
    /// Use no temporary file, whatever the memory that takes
    #[arg(long)]
    in_memory: bool,
    /// Accepted for OBITools' sake; it has no effect
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    chunk_count: Option<i64>,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    taxonomy: TaxonomyOptions,
    #[command(flatten)]
    temporary: TemporaryOptions,
    #[command(flatten)]
    running: RunOptions,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&["max-memory"], dereplicate)
}

fn dereplicate(arguments: Arguments) -> Result<(), Failure> {
    let mut run = Run::new(&arguments.running)?;
    run.use_taxonomy(&arguments.taxonomy)?;
    let run = Arc::new(run);
    let output = &arguments.output;
    let mut reader = run.open(&arguments.input, output.path())?;
    let mut writer = run.write_options(output).create(output.path())?;
    let groups = arguments
        .dereplicator(&run)
        .run(&mut reader, run.pipeline())?;
    drop(reader);
    groups.write(&mut writer, run.pipeline())?;
    writer.commit()?;
    run.finish()
}

impl Arguments {
    fn dereplicator(&self, run: &Arc<Run>) -> Dereplicator {
        let shared = Arc::clone(run);
        let mut settings = Dereplicator::new()
            .na_value(&self.na_value)
            .drop_singletons(self.no_singleton)
            .label_numeric_taxids(self.taxonomy.labeller(run.taxonomy()))
            .on_step(move |step, total| shared.show_step(&step.to_string(), total));
        for key in &self.merge {
            settings = settings.merge(key);
        }
        for key in &self.category_attribute {
            settings = settings.category(key);
        }
        match self.in_memory {
            true => settings,
            false => settings.max_memory(self.max_memory, self.temporary.folder()),
        }
    }
}

fn parse_memory(text: &str) -> Result<usize, &'static str> {
    match obitools::parse_size(text)? {
        ..LEAST_MEMORY => Err("the least is 1M; give a unit, as in 200M or 4G"),
        bytes => Ok(bytes),
    }
}
