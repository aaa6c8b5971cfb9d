//! The `obiclean` command. Programs should call `strandkit_variants::Denoiser`.

mod graphs;

use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser, ValueHint};
use strandkit_cli::obitools::{self, InputOptions, OutputOptions, Run, RunOptions, given};
use strandkit_cli::{Failure, warn};
use strandkit_seqio::OutputFile;
use strandkit_variants::Denoiser;

use graphs::GraphFolder;

const EXAMPLES: &str = "\
Examples:
  obiclean variants.fasta > marked.fasta
  obiclean -r 0.05 --detect-chimera -H variants.fasta -o clean.fasta
  obiclean -s pcr -d 2 --min-sample-count 2 variants.fasta > replicated.fasta
  obiclean --save-graph graphs --save-ratio ratios.csv variants.fasta > marked.fasta";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Mark the variants that are likely to be errors of PCR or sequencing",
    after_help = EXAMPLES,
    allow_negative_numbers = true
)]
struct Arguments {
    /// Take the samples from the map merged_KEY, or else from this annotation
    #[arg(short, long, value_name = "KEY", default_value = "sample")]
    sample: String,
    /// The most differences between a variant and its parent
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    distance: i64,
    /// Keep a link only if the child weighs less than this share of its parent, for each difference
    #[arg(short, long, value_name = "R", default_value_t = 1.0, value_parser = parse_ratio)]
    ratio: f64,
    /// Mark the variants that are the start of one heavier variant and the end of another
    #[arg(long)]
    detect_chimera: bool,
    /// Leave out the records that are internal in all their samples, or chimeras in all
    #[arg(short = 'H', long)]
    head: bool,
    /// Leave out the records that are in fewer samples
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_sample_count: i64,
    /// Write each sample's graph to DIR/SAMPLE.gml
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    save_graph: Option<OsString>,
    /// Write a CSV table of the links of one difference, with their counts and weights
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    save_ratio: Option<OsString>,
    /// The least weight of a parent in --save-ratio, and the least count of a circle in --save-graph
    #[arg(long, value_name = "N", default_value_t = 1000)]
    min_eval_rate: i64,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    running: RunOptions,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&[], denoise)
}

fn denoise(arguments: Arguments) -> Result<(), Failure> {
    let (input, output) = (&arguments.input, &arguments.output);
    let ratio_path = given(&arguments.save_ratio);
    let outputs = Vec::from_iter([output.path()].into_iter().chain(ratio_path));
    let run = Arc::new(Run::new(&arguments.running)?);
    let mut reader = (run.start(input.format(), input.files(), &outputs)?).open(input.files())?;

    // Every output is started before the work, so that a wrong name costs no time.
    let graphs = given(&arguments.save_graph)
        .map(|folder| GraphFolder::create(folder, input.files(), &outputs))
        .transpose()?;
    let options = run.write_options(output);
    let mut writer = options.create(output.path())?;
    let mut ratios = ratio_path.map(|it| options.create_file(it)).transpose()?;

    let denoised = arguments.denoiser(&run).run(&mut reader, run.pipeline())?;
    let min_eval_rate = arguments.min_eval_rate.try_into().unwrap_or(0);
    if let Some(file) = &mut ratios {
        (denoised.write_ratios(min_eval_rate, file)?.into_iter()).for_each(warn);
    }
    let graphs = graphs.map(|folder| folder.write(denoised.graphs(min_eval_rate)));
    let graphs = graphs.transpose()?;
    denoised.write(&mut writer, run.pipeline())?;
    let files = [writer.finish()?].into_iter().chain(ratios);
    match graphs {
        Some(graphs) => graphs.commit_with(files)?,
        None => OutputFile::commit_all(files)?,
    }
    run.finish()
}

impl Arguments {
    fn denoiser(&self, run: &Arc<Run>) -> Denoiser {
        let run = Arc::clone(run);
        Denoiser::new()
            .sample_key(&self.sample)
            .distance(self.distance.try_into().unwrap_or(1))
            .ratio(self.ratio)
            .detect_chimeras(self.detect_chimera)
            .only_heads(self.head)
            .min_samples(self.min_sample_count.try_into().unwrap_or(1))
            .on_step(move |step, total| run.show_step(&step.to_string(), total))
    }
}

fn parse_ratio(text: &str) -> Result<f64, &'static str> {
    let ratio = text.parse().ok().filter(|&ratio| ratio >= 0.0);
    ratio.ok_or("expected a number from 0 to 1, such as 0.05")
}
