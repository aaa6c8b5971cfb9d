use std::io::{self, Write};
use std::path::{Path, PathBuf};

use strandkit_cli::Failure;
use strandkit_intake::is_standard;
use strandkit_palindromes::plot::{Figure, Format, Kind};
use strandkit_seqio::OutputFile;

use super::TableOptions;
use crate::Common;

const EXAMPLES: &str = "\
The output is SVG or PNG, by its extension. Without --output it is an SVG beside the input, whose
name is printed.

Examples:
  palindrome-finder plot -i hits.tsv
  palindrome-finder plot -i hits.tsv --heatmap -o heatmap.png
  palindrome-finder wfa -i genome.fasta | palindrome-finder plot --distr -o along.svg";

const COMPRESSED: [&str; 5] = ["gz", "bgz", "bz2", "xz", "zst"];

/// Draw a table of hits
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "Plots (default: all four)")]
pub(crate) struct Plot {
    /// Hits by arm length, on a log scale
    #[arg(long)]
    length: bool,
    /// Hits by gap
    #[arg(long)]
    gap: bool,
    /// Hits by arm length and gap
    #[arg(long)]
    heatmap: bool,
    /// Bases covered per window along each sequence
    #[arg(long)]
    distr: bool,
    #[command(flatten)]
    table: TableOptions,
}

impl Plot {
    pub(crate) fn run(self, common: &Common) -> Result<(), Failure> {
        let (kinds, flags): (Vec<_>, Vec<_>) = self.chosen().unzip();
        let own_path = (common.output.is_none() && has_a_folder(&common.input))
            .then(|| beside(&common.input, &flags));
        let path = own_path.as_deref().unwrap_or(common.output_path());
        let format = format_of(path)?;

        let (mut table, _progress) = self.table.open(common, own_path.as_deref().as_slice())?;
        let mut output = OutputFile::create(path)?;
        let name = common
            .input
            .file_name()
            .filter(|_| has_a_folder(&common.input));
        let name = name.map_or("the table".into(), |name| name.to_string_lossy());
        let mut figure = Figure::new(&name, &kinds);
        while let Some(row) = table.next_row()? {
            figure.add(&row);
        }
        output.write_bytes(&figure.render(format)?)?;
        output.commit()?;

        if let Some(path) = own_path {
            writeln!(io::stdout(), "{}", path.display())?;
        }
        Ok(())
    }

    fn chosen(&self) -> impl Iterator<Item = (Kind, &'static str)> {
        let plots = [
            self.length.then_some((Kind::Length, "length")),
            self.gap.then_some((Kind::Gap, "gap")),
            self.heatmap.then_some((Kind::Heatmap, "heatmap")),
            self.distr.then_some((Kind::Distribution, "distr")),
        ];
        plots.into_iter().flatten()
    }
}

/// Standard input and pipes have no place beside them, even when a file feeds them.
fn has_a_folder(input: &Path) -> bool {
    !is_standard(input) && !strandkit_seqio::is_descriptor(input) && input.is_file()
}

/// `hits.tsv.gz` gives `hits.svg`, and `hits.gap.svg` for one plot, so that none replaces another.
fn beside(input: &Path, flags: &[&str]) -> PathBuf {
    let mut path = input.to_owned();
    if COMPRESSED
        .into_iter()
        .any(|ending| has_extension(input, ending))
    {
        path.set_extension("");
    }
    path.with_extension([flags, &["svg"]].concat().join("."))
}

fn format_of(path: &Path) -> Result<Format, Failure> {
    if has_extension(path, "png") {
        Ok(Format::Png)
    } else if has_extension(path, "svg") || path.extension().is_none() {
        Ok(Format::Svg)
    } else {
        let path = path.display();
        Err(Failure::usage(format_args!(
            "--output {path}: end the name in .svg or .png"
        )))
    }
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|found| found.eq_ignore_ascii_case(wanted))
}
