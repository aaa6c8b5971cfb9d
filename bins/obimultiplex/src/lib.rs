//! The `obimultiplex` command. Programs should use `strandkit_amplicon::Demultiplexer`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, ValueHint};
use strandkit_amplicon::{Demultiplexer, SampleSheet, Unidentified};
use strandkit_cli::obitools::{
    self, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions, given,
};
use strandkit_cli::{Failure, warn};
use strandkit_seqio::{OutputFile, WriteOptions, Writer};

const EXAMPLES: &str = "\
Examples:
  obimultiplex --template > samples.csv
  obimultiplex -s samples.csv merged.fastq.gz -o assigned.fastq.gz
  obimultiplex -s samples.csv -u unidentified.fastq --report counts.csv merged.fastq
  obimultiplex -s samples.csv --with-indels -e 3 --max-tag-dist 2 nanopore.fastq";

#[derive(Debug, Parser)]
#[command(
    version,
    about = "Cut amplicons out of reads, and assign each to the sample that its tags name",
    after_help = EXAMPLES
)]
struct Arguments {
    /// The sample sheet: a table, or a legacy ngsfilter file
    #[arg(
        short = 's',
        long,
        value_name = "SHEET",
        required_unless_present = "template"
    )]
    tag_list: Option<PathBuf>,
    /// Print a sample sheet to start from, and stop
    #[arg(long)]
    template: bool,
    /// Allow N errors in each primer, whatever the sheet says [default: the sheet's, or 2]
    #[arg(short = 'e', long, value_name = "N")]
    allowed_mismatches: Option<usize>,
    /// Let errors in primers be insertions and deletions too
    #[arg(long)]
    with_indels: bool,
    /// Take a tag for the nearest of the sheet only if it is at most N errors away
    #[arg(long, value_name = "N")]
    max_tag_dist: Option<usize>,
    /// Write records without a sample here
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    unidentified: Option<OsString>,
    /// Without --unidentified, keep records without a sample among the others
    #[arg(long)]
    keep_errors: bool,
    /// Write here, as CSV, how many records each sample got, and why others got none
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    report: Option<OsString>,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
    /// Keep the letter case of sequences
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
    obitools::main(
        &["max-tag-dist", "report"],
        |arguments: Arguments| match &arguments.tag_list {
            Some(sheet) if !arguments.template => arguments.demultiplex(sheet),
            _ => print_template(),
        },
    )
}

fn print_template() -> Result<(), Failure> {
    let mut output = WriteOptions::new().create_file("-")?;
    output.write_bytes(SampleSheet::TEMPLATE.as_bytes())?;
    Ok(output.commit()?)
}

impl Arguments {
    fn demultiplex(&self, sheet_path: &Path) -> Result<(), Failure> {
        let (rest_path, report_path) = (given(&self.unidentified), given(&self.report));
        let mut run = Run::new(&self.running)?.verbatim(self.verbatim);
        run.also_reads(sheet_path);
        for path in [rest_path, report_path].into_iter().flatten() {
            run.also_writes(path);
        }
        run.use_taxonomy(&self.taxonomy)?;
        let read_options = run.start(
            self.input.format(),
            self.input.files(),
            &[self.output.path()],
        )?;

        let sheet = self.read_sheet(sheet_path)?;
        let demultiplexer = Demultiplexer::new(&sheet)?.max_tag_distance(self.max_tag_dist);
        let mut reader = read_options.open(self.input.files())?;
        let write_options = run.write_options(&self.output);
        let mut writer = write_options.create(self.output.path())?;
        let mut rest = rest_path
            .map(|path| write_options.create(path))
            .transpose()?;
        let mut report = report_path
            .map(|path| WriteOptions::new().create_file(path))
            .transpose()?;
        let unidentified = match &mut rest {
            Some(writer) => Unidentified::SentTo(writer),
            None if self.keep_errors => Unidentified::Kept,
            None => Unidentified::Dropped,
        };
        let counts = demultiplexer.run(&mut reader, run.pipeline(), &mut writer, unidentified)?;

        if let Some(file) = &mut report {
            let table = counts.report();
            file.write_bytes(table.as_bytes())?;
            table.warning().into_iter().for_each(warn);
        }
        let files = [writer].into_iter().chain(rest).map(Writer::finish);
        OutputFile::commit_all(files.chain(report.map(Ok)).collect::<Result<Vec<_>, _>>()?)?;
        run.finish()
    }

    fn read_sheet(&self, path: &Path) -> Result<SampleSheet, Failure> {
        let mut sheet = SampleSheet::open(path)?;
        sheet.warnings().iter().for_each(warn);
        if let Some(count) = self.allowed_mismatches {
            sheet.allow_mismatches(count);
        }
        if self.with_indels {
            sheet.allow_indels();
        }
        Ok(sheet)
    }
}
