//! The `obipcr` command. Programs should use `strandkit_amplicon::Pcr`.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use strandkit_amplicon::{Pcr, PcrOptions, Primer};
use strandkit_cli::Failure;
use strandkit_cli::obitools::{
    self, InputOptions, OutputOptions, Run, RunOptions, TaxonomyOptions,
};

/// A ring repeats to fill its flanks, so nothing else bounds the memory of a product.
const MAX_RING_FLANK: usize = 10_000_000;

const EXAMPLES: &str = "\
Examples:
  obipcr --forward GTGYCAGCMGCCGCGGTAA --reverse GGACTACNVGGGTWTCTAAT -e 3 -L 400 genome.fasta
  obipcr --forward TTAGATACCCCACTATGC --reverse TAGAACAGGCTCCTCTAG -e 3 -l 50 -L 150 \\
         -t taxdump.tar.gz genbank/ -o references.fasta.gz
  obipcr --forward GGGCAATCCTGAGCCAA --reverse CCATTGAGTCTCTGCACCTATC -L 220 -c -D 0 plastids.fasta";

#[derive(Debug, Parser)]
#[command(version, about = "Find all that two primers would amplify", after_help = EXAMPLES)]
struct Arguments {
    /// The forward primer, 5' to 3': IUPAC codes, I, [CT], !G, and T# for no mismatch here
    #[arg(long, value_name = "PRIMER")]
    forward: Primer,
    /// The reverse primer, 5' to 3'
    #[arg(long, value_name = "PRIMER")]
    reverse: Primer,
    /// The most bases between the primers; 0 for no limit
    #[arg(short = 'L', long, value_name = "N", allow_negative_numbers = true)]
    max_length: usize,
    /// The fewest bases between the primers
    #[arg(
        short = 'l',
        long,
        value_name = "N",
        default_value_t = 0,
        allow_negative_numbers = true
    )]
    min_length: isize,
    /// The most substitutions in each primer
    #[arg(
        short = 'e',
        long,
        value_name = "N",
        default_value_t = 0,
        allow_negative_numbers = true
    )]
    allowed_mismatches: usize,
    /// Also write the primer sites, and N more bases on each side; -1 for neither
    #[arg(short = 'D', long, value_name = "N", default_value_t = -1, allow_negative_numbers = true)]
    delta: isize,
    /// With --delta, drop a product whose flanks an end of the template cuts short
    #[arg(long)]
    only_complete_flanking: bool,
    /// Take every template for a ring
    #[arg(short, long)]
    circular: bool,
    /// Accepted for OBITools' sake, with no effect: threads always share a long template
    #[arg(long)]
    fragmented: bool,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    output: OutputOptions,
    /// Keep the letter case of sequences
    #[arg(long, help_heading = "Output")]
    verbatim: bool,
    #[command(flatten)]
    taxonomy: TaxonomyOptions,
    #[command(flatten)]
    running: RunOptions,
}

/// The command line, from which man pages and completions are made.
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    obitools::main(&[], Arguments::amplify)
}

impl Arguments {
    fn amplify(self) -> Result<(), Failure> {
        let options = self.pcr_options()?;
        let pcr = Pcr::new(self.forward, self.reverse, options);
        let mut run = Run::new(&self.running)?.verbatim(self.verbatim);
        run.use_taxonomy(&self.taxonomy)?;
        let mut reader = run.open(&self.input, self.output.path())?;
        let mut writer = run.write_options(&self.output).create(self.output.path())?;
        pcr.run(&mut reader, run.pipeline(), &mut writer)?;
        writer.commit()?;
        run.finish()
    }

    fn pcr_options(&self) -> Result<PcrOptions, Failure> {
        let flanks = usize::try_from(self.delta).ok();
        if self.circular && flanks > Some(MAX_RING_FLANK) {
            return Err(Failure::usage(format_args!(
                "with --circular, --delta is at most {MAX_RING_FLANK}, since flanks are never cut short"
            )));
        }
        Ok(PcrOptions::new()
            .mismatches(self.allowed_mismatches)
            .min_length(self.min_length.try_into().unwrap_or(0))
            .max_length((self.max_length > 0).then_some(self.max_length))
            .flanks(flanks)
            .only_complete_flanks(self.only_complete_flanking)
            .circular(self.circular))
    }
}
