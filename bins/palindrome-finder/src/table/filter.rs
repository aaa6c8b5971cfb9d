use clap::ArgGroup;
use strandkit_cli::Failure;
use strandkit_palindromes::Format;
use strandkit_palindromes::table::{OverlapFilter, Ratio, RepeatFilter};

use super::TableOptions;
use crate::Common;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder filter -i hits.tsv --repeats -r 0.5 -o unmasked.tsv
  palindrome-finder wfa -i genome.fasta | palindrome-finder filter --overlap -r 0";

/// Drop the hits of a table that lie in repeats, or that overlap
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "What to drop")]
#[command(group = ArgGroup::new("rule").required(true).multiple(true))]
pub(crate) struct Filter {
    /// A hit with an arm that is more than R lower case
    #[arg(long, group = "rule")]
    repeats: bool,
    /// A hit that overlaps a kept one by more than R of the shorter; the earlier row is kept
    #[arg(long, group = "rule")]
    overlap: bool,
    /// The share that is allowed, from 0 to 1
    #[arg(short, long, value_name = "R", value_parser = ratio, allow_negative_numbers = true)]
    ratio: Ratio,
    #[command(flatten)]
    table: TableOptions,
}

impl Filter {
    pub(crate) fn run(self, common: &Common) -> Result<(), Failure> {
        if Format::for_path(common.output_path()) != Format::Tsv {
            return Err(Failure::usage(
                "--output is named for another format, but filter writes a table; end it in .tsv",
            ));
        }
        let (mut table, _progress) = self.table.open(common, &[])?;
        if self.repeats {
            table.require_sequences()?;
        }
        let repeats = self.repeats.then(|| RepeatFilter::new(self.ratio));
        let mut overlaps = self.overlap.then(|| OverlapFilter::new(self.ratio));

        let mut output = common.create_output()?;
        table
            .write_header(&mut output)
            .map_err(|cause| output.error(cause))?;
        while let Some(row) = table.next_row()? {
            // Repeats go first, so that a dropped hit shuts out no other.
            if repeats.is_none_or(|filter| filter.keeps(&row))
                && overlaps.as_mut().is_none_or(|filter| filter.admit(&row))
            {
                row.write(&mut output)
                    .map_err(|cause| output.error(cause))?;
            }
        }
        Ok(output.commit()?)
    }
}

fn ratio(text: &str) -> Result<Ratio, &'static str> {
    text.parse()
        .ok()
        .and_then(Ratio::new)
        .ok_or("give a number from 0 to 1")
}
