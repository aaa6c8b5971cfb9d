use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, ValueHint};
use strandkit_seqio::{Format, ReadOptions, TitleSyntax};

use super::{environment, given};
use crate::Failure;

/// The files to read, and how.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Input")]
pub struct InputOptions {
    /// Sequence files or directories of them, compressed or not; '-' is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    format: FormatOptions,
}

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Pairs")]
pub(super) struct PairOptions {
    /// Read the second mates from this file; outputs are then NAME_R1.EXT and NAME_R2.EXT
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    paired_with: Option<OsString>,
    /// Write first and second mates in turn, and without --paired-with read them so too
    #[arg(long)]
    pub(super) interleaved: bool,
    /// Pair mates even if their ids differ
    #[arg(long)]
    pub(super) no_pair_check: bool,
}

/// How files are read, for a command that names them with flags of its own.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Input", group = ArgGroup::new("format"))]
pub struct FormatOptions {
    /// Read FASTA, instead of recognising the format
    #[arg(long, group = "format")]
    fasta: bool,
    /// Read FASTQ
    #[arg(long, group = "format")]
    fastq: bool,
    /// Read EMBL flat files
    #[arg(long, group = "format")]
    embl: bool,
    /// Read GenBank flat files
    #[arg(long, group = "format")]
    genbank: bool,
    /// Read the output of ecoPCR
    #[arg(long, group = "format")]
    ecopcr: bool,
    /// Read a table with id and sequence columns
    #[arg(long, group = "format")]
    csv: bool,
    /// Read titles as JSON, instead of guessing for each record
    #[arg(long)]
    input_json_header: bool,
    /// Read titles as key=value; pairs
    #[arg(long = "input-OBI-header")]
    input_obi_header: bool,
    /// Read qualities at offset 64 [env: OBISOLEXA]
    #[arg(long)]
    solexa: bool,
    /// Turn U into T
    #[arg(long)]
    u_to_t: bool,
    /// Permit any order between files (they are still read in the order given)
    #[arg(long)]
    no_order: bool,
}

impl InputOptions {
    /// The files as given; `-` is standard input.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// How they are read.
    pub fn format(&self) -> &FormatOptions {
        &self.format
    }
}

impl PairOptions {
    pub(super) fn mates(&self) -> Option<&Path> {
        given(&self.paired_with)
    }
}

impl FormatOptions {
    pub(super) fn apply(&self, options: ReadOptions) -> Result<ReadOptions, Failure> {
        let formats = [
            (self.fasta, Format::Fasta),
            (self.fastq, Format::Fastq),
            (self.embl, Format::Embl),
            (self.genbank, Format::GenBank),
            (self.ecopcr, Format::EcoPcr),
            (self.csv, Format::Csv),
        ];
        let title_syntax = match (self.input_json_header, self.input_obi_header) {
            (true, _) => TitleSyntax::Json,
            (_, true) => TitleSyntax::Legacy,
            _ => TitleSyntax::Guess,
        };
        Ok(options
            .format(
                formats
                    .into_iter()
                    .find_map(|(is_set, format)| is_set.then_some(format)),
            )
            .title_syntax(title_syntax)
            .solexa(self.solexa || environment::switch(&["OBISOLEXA", "OBISSOLEXA"])?)
            .u_to_t(self.u_to_t))
    }
}
