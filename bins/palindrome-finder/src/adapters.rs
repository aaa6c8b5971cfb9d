//! The `adapters` subcommand.

use std::path::PathBuf;

use strandkit_cli::{Failure, warn};
use strandkit_intake::is_standard;
use strandkit_longreads::adapters::{Adapter, Error, Finder, Screen, Settings, read_list};

use crate::Common;
use crate::range::whole_number;

const EXAMPLES: &str = "\
Examples:
  palindrome-finder adapters -i reads.fastq.gz -o hits.tsv
  palindrome-finder adapters -i reads.fastq.gz -a primers.fasta -c 18 --remove-t
  palindrome-finder adapters -i reads.bam -o hits.tsv --clean-reads clean.fastq.gz --split";

/// Find adapters in nanopore reads; one in the middle marks two molecules read as one
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, next_help_heading = "What to find")]
pub(crate) struct Adapters {
    /// The adapters to look for [default: 20 of Oxford Nanopore's]
    #[arg(short, long, visible_alias = "adapters", value_name = "FASTA")]
    adapters_file_path: Option<PathBuf>,
    /// The least score, at +1 a match and -1 a mismatch [default: by each adapter's length]
    #[arg(short = 'c', long, value_name = "SCORE", allow_negative_numbers = true)]
    #[arg(value_parser = whole_number(1..=Adapter::MAX_LEN as u32))]
    score_cutoff: Option<u32>,
    /// Leave out the adapters' reverse complements
    #[arg(long)]
    only_forward: bool,
    /// Refuse an adapter that is longer than this
    #[arg(short, long, value_name = "BASES", allow_negative_numbers = true)]
    #[arg(value_parser = whole_number(1..=u32::MAX))]
    longest_adapter: Option<u32>,

    #[command(flatten, next_help_heading = "Chimeras")]
    chimeras: Chimeras,
}

#[derive(Debug, clap::Args)]
struct Chimeras {
    /// How many bases count as a read's start, and as its end
    #[arg(long, value_name = "BASES", default_value_t = Settings::default().end_size as u32)]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    end_size: u32,
    /// Report only the hits in the middle of a read
    #[arg(long)]
    remove_t: bool,
    /// Write the reads that have no middle hit to this file, unchanged
    #[arg(long, value_name = "FILE")]
    clean_reads: Option<PathBuf>,
    /// Cut the other reads at their middle hits, and add the pieces to --clean-reads
    #[arg(long, requires = "clean_reads")]
    split: bool,
}

impl Adapters {
    pub(crate) fn run(self, common: &Common) -> Result<(), Failure> {
        let list = self.adapters_file_path.as_deref();
        let clean_reads = self.chimeras.clean_reads.as_deref();
        if list.is_some_and(is_standard) && is_standard(&common.input) {
            return Err(Failure::usage(
                "the adapters and the reads cannot both be standard input; name the reads with --input",
            ));
        }
        if clean_reads.is_some_and(is_standard) && is_standard(common.output_path()) {
            return Err(Failure::usage(
                "the table and the clean reads cannot both be standard output; name the table with --output",
            ));
        }

        let progress = common.start(list.as_slice(), clean_reads.as_slice())?;
        let finder = self.finder()?;
        finder.warnings().into_iter().for_each(warn);
        let mut screen = Screen::new(&finder).only_middle(self.chimeras.remove_t);
        if let Some(path) = clean_reads {
            screen = screen.clean_reads(path).split(self.chimeras.split);
        }
        let options = common.read_options(&progress);
        let options = options.keep_layout(clean_reads.is_some());
        let mut reads = options.open([&common.input])?;
        let (_, warnings) =
            screen.run_with_warnings(&mut reads, &common.pipeline(), common.output_path())?;
        warnings.into_iter().for_each(warn);
        Ok(())
    }

    fn finder(&self) -> Result<Finder, Failure> {
        let adapters = match &self.adapters_file_path {
            Some(path) => read_list(path)?,
            None => Adapter::nanopore(),
        };
        self.check_longest(&adapters)?;
        let mut settings = Settings::default();
        settings.score_cutoff = self.score_cutoff;
        settings.only_forward = self.only_forward;
        settings.end_size = self.chimeras.end_size as usize;
        Finder::new(adapters, settings).map_err(|error| match error {
            Error::Cutoff { .. } => Failure::usage(format_args!("--score-cutoff: {error}")),
            _ => error.into(),
        })
    }

    fn check_longest(&self, adapters: &[Adapter]) -> Result<(), Failure> {
        let longest = adapters.iter().max_by_key(|it| it.sequence().len());
        match longest.zip(self.longest_adapter) {
            Some((adapter, limit)) if adapter.sequence().len() > limit as usize => {
                Err(Failure::usage(format_args!(
                    "adapter {} has {} bases, more than --longest-adapter {limit}; raise that or \
                     leave it out",
                    adapter.name(),
                    adapter.sequence().len()
                )))
            }
            _ => Ok(()),
        }
    }
}
