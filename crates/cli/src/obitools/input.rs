use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgGroup, ValueHint};
use strandkit_seqio::{Format, ReadOptions, TitleSyntax};

use super::environment;
use crate::Failure;

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(group = ArgGroup::new("format"))]
pub(super) struct InputOptions {
    /// Sequence files or directories of them, compressed or not; '-' is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub(super) files: Vec<PathBuf>,
    /// Read the second mates from this file, in step with the first
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    paired_with: Option<OsString>,
    /// Pair mates even if their ids differ
    #[arg(long)]
    pub(super) no_pair_check: bool,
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
    /// Scripts pass an empty name, OBITools' default, for unpaired reads.
    pub(super) fn mates(&self) -> Option<PathBuf> {
        self.paired_with
            .as_ref()
            .filter(|name| !name.is_empty())
            .map(PathBuf::from)
    }

    pub(super) fn read_options(&self) -> Result<ReadOptions, Failure> {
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
        Ok(ReadOptions::new()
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
