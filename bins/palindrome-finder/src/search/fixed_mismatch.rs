use strandkit_cli::Failure;

use super::Options;
use crate::Common;
use crate::range::whole_number;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder fixed-mismatch -i genome.fasta -l 10 -g 5 -m 0
  palindrome-finder fixed-mismatch -i genome.fasta.gz -l 30 -g 100000 -m 2 -o hits.gff3
  palindrome-finder fixed-mismatch -i rna.fasta -l 8 -g 12 -m 1 --wobble --min-gap 3
  palindrome-finder fixed-mismatch -i primers.fasta -l 4 -g 10 -m 0 --iupac --format alignment";

/// Find every palindrome with at most so many mismatches, and no indels
#[derive(Debug, clap::Args)]
#[command(visible_alias = "exact-match", after_help = EXAMPLES, next_help_heading = "Hits")]
pub(crate) struct FixedMismatch {
    #[command(flatten)]
    shared: Options,
    /// The most unpaired positions in an arm
    #[arg(
        short,
        long,
        visible_alias = "mismatches",
        value_name = "N",
        default_value_t = 4
    )]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    mismatch: u32,
}

impl FixedMismatch {
    pub(crate) fn run(self, before: Options, common: &Common) -> Result<(), Failure> {
        let options = self.shared.or(before);
        options.run(common, |builder| {
            builder.fixed_mismatch(self.mismatch as usize)
        })
    }
}
