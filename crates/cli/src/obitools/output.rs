use std::path::{Path, PathBuf};

use strandkit_seqio::{OutputFormat, TitleStyle, WriteOptions, mate_paths};

use crate::outputs::is_stream;
use crate::warn;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct OutputOptions {
    /// Write here; pairs go to NAME_R1.EXT and NAME_R2.EXT
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    pub(super) out: PathBuf,
    /// Compress with gzip, as a name ending in .gz does
    #[arg(short = 'Z', long)]
    compress: bool,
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
    /// Keep titles and letter case as read, for tools that know nothing of OBITools
    #[arg(long)]
    pub(super) verbatim: bool,
    /// Leave out records whose sequence is empty
    #[arg(long)]
    skip_empty: bool,
}

impl OutputOptions {
    /// Where flags contradict each other, the same one wins as in OBITools.
    pub(super) fn write_options(&self) -> WriteOptions {
        let formats = [
            (self.fastq_output, OutputFormat::Fastq),
            (self.fasta_output, OutputFormat::Fasta),
            (self.json_output, OutputFormat::Json),
        ];
        let is_legacy = self.output_obi_header && !self.output_json_header;
        WriteOptions::new()
            .format(
                formats
                    .into_iter()
                    .find_map(|(is_set, format)| is_set.then_some(format)),
            )
            .title_style(if is_legacy {
                TitleStyle::Legacy
            } else {
                TitleStyle::Json
            })
            .verbatim(self.verbatim)
            .skip_empty(self.skip_empty)
            .compress(self.compress)
    }
}

/// The files that `flag` stands for: one for each mate, where there can be two.
pub(super) fn destinations(path: &Path, flag: &str, is_paired: bool) -> Vec<PathBuf> {
    if is_paired && !is_stream(path) && !is_descriptor(path) {
        return mate_paths(path).into();
    }
    if is_paired && path != Path::new("/dev/null") {
        warn(format_args!(
            "only the first mates are written; give {flag} a file name to get both"
        ));
    }
    vec![path.to_owned()]
}

/// Such a name has no `_R1` beside it, even when a regular file is behind it.
fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|start| path.starts_with(start))
}
