//! The `trim` subcommand.

use std::path::PathBuf;

use strandkit_cli::{Failure, note, warn};
use strandkit_intake::is_standard;
use strandkit_longreads::{Cleanup, Kit, Survey};

use crate::Common;
use crate::pieces::PieceOptions;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder trim -i reads.fastq.gz -o trimmed.fastq.gz
  palindrome-finder trim -i calls.bam --kit SQK-NBD114-96 -o 'run_{barcode}.fastq.gz'
  palindrome-finder trim -i reads.fastq.gz --kit ligation --heads primers.fasta --report pieces.tsv";

/// Cut adapters off nanopore reads, split chimeras, and sort the reads by barcode
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "What to cut")]
pub(crate) struct Trim {
    /// The kit, such as ligation, native, rapid or SQK-RBK114-96 [default: found from the reads]
    #[arg(long, value_name = "NAME")]
    kit: Option<String>,
    /// Your own adapters, primers and barcodes, to cut alone or beside --kit
    #[arg(long, value_name = "FASTA")]
    heads: Option<PathBuf>,
    #[command(flatten)]
    pieces: PieceOptions,
}

impl Trim {
    pub(crate) fn run(self, common: &Common) -> Result<(), Failure> {
        let heads = self.heads.as_deref();
        if heads.is_some_and(is_standard) && is_standard(&common.input) {
            return Err(Failure::usage(
                "the heads and the reads cannot both be standard input; name the reads with --input",
            ));
        }
        let named = self.kit.as_deref().map(Kit::named).transpose();
        let named = named.map_err(|error| Failure::usage(format_args!("--kit: {error}")))?;
        let progress = self.pieces.start(common, heads.as_slice())?;
        let own = heads.map(Kit::read).transpose()?;

        let options = common.read_options(&progress).keep_layout(true);
        let (kit, mut reads) = match named.into_iter().chain(own).reduce(Kit::and) {
            Some(kit) => (kit, options.open([&common.input])?),
            None => {
                let (survey, reads) = Survey::open(&options, &common.input)?;
                (announce(survey), reads)
            }
        };
        kit.warnings().into_iter().for_each(warn);
        if Cleanup::sorts_by_barcode(common.output_path()) && !kit.has_barcodes() {
            warn("no head has barcodes, so every piece is unclassified; name the kit with --kit");
        }
        let cleanup = Cleanup::trim(kit).apart_from(heads);
        self.pieces.write(cleanup, &mut reads, common)
    }
}

/// Says what was found, and returns the kit to cut.
fn announce(survey: Survey) -> Kit {
    let (with_head, reads) = (survey.with_head, survey.reads);
    match &survey.kit {
        Some(kit) => note(format_args!(
            "the kit is {kit}: {with_head} of the first {reads} reads clearly start with its head"
        )),
        None => warn(format_args!(
            "no kit was found, so no read is cut: {with_head} of the first {reads} reads start \
             with a known head; if they are not trimmed already, use --kit or --heads"
        )),
    }
    survey.kit.unwrap_or_default()
}
