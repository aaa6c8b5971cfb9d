use std::path::{Path, PathBuf};

use clap::ValueHint;
use strandkit_seqio::{OutputFormat, TitleStyle, WriteOptions};

/// Where the output goes, for a command that writes a table or other bytes.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Output")]
pub struct FileOptions {
    /// Write here; '-' is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    out: PathBuf,
    /// Compress with gzip, as a name ending in .gz does
    #[arg(short = 'Z', long)]
    compress: bool,
    /// How hard gzip tries, from 1 (fastest) to 12 (smallest) [default: 5]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=12))]
    gzip_level: Option<u8>,
}

/// Where temporary files go.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct TemporaryOptions {
    /// Put temporary files here, if any are needed [env: TMPDIR]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Running")]
    temp_dir: Option<PathBuf>,
}

/// Where records go, and in what format.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Output")]
pub struct OutputOptions {
    #[command(flatten)]
    file: FileOptions,
    /// Write FASTA (the default without qualities)
    #[arg(long)]
    fasta_output: bool,
    /// Write FASTQ (the default with qualities); missing qualities are 40
    #[arg(long)]
    fastq_output: bool,
    /// Write a JSON array
    #[arg(long)]
    json_output: bool,
    /// Write titles as JSON (the default)
    #[arg(long)]
    output_json_header: bool,
    /// Write titles as key=value; pairs
    #[arg(short = 'O', long = "output-OBI-header")]
    output_obi_header: bool,
    /// Leave out records whose sequence is empty
    #[arg(long)]
    skip_empty: bool,
}

impl FileOptions {
    /// The long flags, for a command whose original lacks them. See [`main`](super::main).
    pub const FLAGS: &[&str] = &["compress", "gzip-level", "out"];

    /// The file of `--out`; `-` is standard output.
    pub fn path(&self) -> &Path {
        &self.out
    }

    /// Whether `--compress` is given.
    pub fn compresses(&self) -> bool {
        self.compress
    }

    pub(super) fn write_options(&self) -> WriteOptions {
        WriteOptions::new()
            .compress(self.compress)
            .gzip_level(self.gzip_level)
    }
}

impl TemporaryOptions {
    /// The folder of `--temp-dir`, or else the system's.
    pub fn folder(&self) -> PathBuf {
        self.temp_dir.clone().unwrap_or_else(std::env::temp_dir)
    }
}

impl OutputOptions {
    /// The file of `--out`; `-` is standard output.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Whether `--compress` is given.
    pub fn compresses(&self) -> bool {
        self.file.compresses()
    }

    /// The format that the flags ask for, if any. Of several, the same one wins as in OBITools.
    pub fn format(&self) -> Option<OutputFormat> {
        let formats = [
            (self.fastq_output, OutputFormat::Fastq),
            (self.fasta_output, OutputFormat::Fasta),
            (self.json_output, OutputFormat::Json),
        ];
        let mut formats = formats.into_iter();
        formats.find_map(|(is_set, format)| is_set.then_some(format))
    }

    pub(super) fn write_options(&self) -> WriteOptions {
        let title_style = match self.output_obi_header && !self.output_json_header {
            true => TitleStyle::Legacy,
            false => TitleStyle::Json,
        };
        self.file
            .write_options()
            .format(self.format())
            .title_style(title_style)
            .skip_empty(self.skip_empty)
    }
}
