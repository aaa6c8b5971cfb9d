//! The `foldbacks` subcommand.

use strandkit_cli::Failure;
use strandkit_longreads::{Cleanup, FoldSettings};

use crate::Common;
use crate::pieces::PieceOptions;
use crate::range::whole_number;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder foldbacks -i trimmed.fastq.gz -o unfolded.fastq.gz --report folds.tsv
  palindrome-finder trim -i calls.bam | palindrome-finder foldbacks --keep longest -o clean.fastq.gz";

/// Cut reads that turn back along their other strand
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "What counts as a fold")]
pub(crate) struct Foldbacks {
    /// The least length of each arm
    #[arg(short, long, value_name = "BASES")]
    #[arg(default_value_t = FoldSettings::default().min_arm as u32)]
    #[arg(value_parser = whole_number(1..=u32::MAX), allow_negative_numbers = true)]
    length: u32,
    /// The most bases between the arms
    #[arg(short, long, value_name = "BASES")]
    #[arg(default_value_t = FoldSettings::default().max_gap as u32)]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    gap: u32,
    #[command(flatten)]
    pieces: PieceOptions,
}

impl Foldbacks {
    pub(crate) fn run(self, common: &Common) -> Result<(), Failure> {
        let mut settings = FoldSettings::default();
        settings.min_arm = self.length as usize;
        settings.max_gap = self.gap as usize;
        let progress = self.pieces.start(common, &[])?;
        let options = common.read_options(&progress).keep_layout(true);
        let mut reads = options.open([&common.input])?;
        (self.pieces).write(Cleanup::foldbacks(settings), &mut reads, common)
    }
}
