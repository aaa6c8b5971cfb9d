use strandkit_cli::Failure;
use strandkit_palindromes::table::{Coverage, Statistics, Tally};

use super::TableOptions;
use crate::Common;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder stats -i hits.tsv
  palindrome-finder wfa -i genome.fasta | palindrome-finder stats --numbp";

/// Summarise a table of hits
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "Figures, a line each (default: a summary)")]
pub(crate) struct Stats {
    /// The number of hits
    #[arg(long)]
    num: bool,
    /// The bases covered, each counted once
    #[arg(long)]
    numbp: bool,
    /// The longest hit's length, then its sequence, start and end
    #[arg(long)]
    max: bool,
    #[command(flatten)]
    table: TableOptions,
}

impl Stats {
    pub(crate) fn run(self, common: &Common) -> Result<(), Failure> {
        let (mut table, _progress) = self.table.open(common, &[])?;
        let mut output = common.create_output()?;

        let is_summary = !(self.num || self.numbp || self.max);
        let (mut statistics, mut coverage) = (Statistics::default(), Coverage::default());
        while let Some(row) = table.next_row()? {
            statistics.add(&row);
            if self.numbp || is_summary {
                coverage.add(&row);
            }
        }

        let lines = if is_summary {
            summary(&statistics, &mut coverage)
        } else {
            self.figures(&statistics, &mut coverage)
        };
        output.write_bytes((lines.join("\n") + "\n").as_bytes())?;
        Ok(output.commit()?)
    }

    fn figures(&self, statistics: &Statistics, coverage: &mut Coverage) -> Vec<String> {
        let longest = statistics.longest().map_or("0".to_owned(), |hit| {
            let guard = if strandkit_intake::is_formula(&hit.name) {
                "'"
            } else {
                ""
            };
            format!(
                "{}\t{guard}{}\t{}\t{}",
                hit.length(),
                hit.name,
                hit.span.start,
                hit.span.end - 1
            )
        });
        let figures = [
            self.num.then(|| statistics.hits().to_string()),
            self.numbp.then(|| coverage.bases().to_string()),
            self.max.then_some(longest),
        ];
        figures.into_iter().flatten().collect()
    }
}

fn summary(statistics: &Statistics, coverage: &mut Coverage) -> Vec<String> {
    let longest = statistics.longest().map(|hit| {
        format!(
            "{} bases, in {} from {} to {}",
            hit.length(),
            hit.name,
            hit.span.start,
            hit.span.end - 1
        )
    });
    let figures = [
        ("Hits", Some(statistics.hits().to_string())),
        ("Sequences hit", Some(coverage.sequences().to_string())),
        ("Bases covered", Some(coverage.bases().to_string())),
        ("Longest hit", longest),
        ("Arm length", spread(statistics.arm_lengths())),
        ("Gap", spread(statistics.gaps())),
        ("Mismatches", spread(statistics.mismatches())),
    ];
    let lines = figures.map(|(name, value)| Some(format!("{name:<15}{}", value?)));
    lines.into_iter().flatten().collect()
}

fn spread(values: &Tally) -> Option<String> {
    let (min, max) = (values.min()?, values.max()?);
    let (median, mean) = (values.quantile(0.5)?, values.mean()?);
    Some(format!("{min} to {max}, median {median}, mean {mean:.1}"))
}
