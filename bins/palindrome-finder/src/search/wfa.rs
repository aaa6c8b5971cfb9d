use strandkit_cli::Failure;
use strandkit_palindromes::WfaSettings;

use super::Options;
use crate::Common;
use crate::range::{proportion, whole_number};

const EXAMPLES: &str = "\
Examples:
  palindrome-finder wfa -i genome.fasta.gz -l 20 -g 100 -o hits.tsv
  palindrome-finder wfa -i genome.fasta -l 40 -g 500 -m 0.15 --format alignment
  palindrome-finder wfa -i chloroplast.fasta -l 1000 -g 30000 --circular -o repeats.bed
  palindrome-finder wfa -i assembly.fasta -l 25 -g 5000 --mask lower,simple -o ends.gff3";

/// Find palindromes whose arms may differ by indels too
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "Hits")]
pub(crate) struct Wfa {
    #[command(flatten)]
    shared: Options,
    /// The most edits for each base of the longer arm, from 0 to 1
    #[arg(short, long, value_name = "SHARE", default_value_t = 0.05)]
    #[arg(value_parser = proportion, allow_negative_numbers = true)]
    mismatch_proportion: f64,
    /// The score of a pair
    #[arg(
        short = 'b',
        long,
        visible_alias = "match",
        value_name = "SCORE",
        default_value_t = 1
    )]
    #[arg(value_parser = whole_number(1..=u32::MAX), allow_negative_numbers = true)]
    #[arg(help_heading = "Where a hit ends")]
    match_bonus: u32,
    /// The cost of a mismatch, or of a base inserted or deleted
    #[arg(
        short = 'p',
        long,
        visible_alias = "mismatch",
        value_name = "SCORE",
        default_value_t = 4
    )]
    #[arg(value_parser = whole_number(1..=u32::MAX), allow_negative_numbers = true)]
    #[arg(help_heading = "Where a hit ends")]
    mismatch_penalty: u32,
    /// How far the score may fall below its best before the arms stop growing
    #[arg(short, long, value_name = "SCORE", default_value_t = 20)]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    #[arg(help_heading = "Where a hit ends")]
    x_drop: u32,
}

impl Wfa {
    pub(crate) fn run(self, before: Options, common: &Common) -> Result<(), Failure> {
        let settings = WfaSettings::default()
            .mismatch_proportion(self.mismatch_proportion)
            .match_bonus(self.match_bonus)
            .mismatch_penalty(self.mismatch_penalty)
            .x_drop(self.x_drop);
        let options = self.shared.or(before);
        options.run(common, |builder| builder.wfa(settings))
    }
}
