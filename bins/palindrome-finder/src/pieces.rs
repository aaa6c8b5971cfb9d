//! What `trim` and `foldbacks` share: the choice of pieces, and their output.

use std::path::{Path, PathBuf};

use strandkit_cli::{Failure, Progress, note, warn};
use strandkit_intake::{expand_directories, is_standard};
use strandkit_longreads::{Cleanup, Keep};
use strandkit_seqio::Reader;

use crate::Common;
use crate::range::whole_number;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Pieces")]
pub(crate) struct PieceOptions {
    /// Which pieces to keep of a read that has several
    #[arg(long, value_name = "WHICH", default_value = "all", ignore_case = true)]
    keep: Which,
    /// Then drop the pieces that are shorter than this
    #[arg(long, value_name = "BASES", default_value_t = 0)]
    #[arg(value_parser = whole_number(0..=u32::MAX), allow_negative_numbers = true)]
    shortest: u32,
    /// Write a table of each piece's read, place and barcode to this file
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Which {
    All,
    Longest,
    None,
}

impl PieceOptions {
    /// Call it before opening any file, with those that are read besides the reads.
    pub(crate) fn start(&self, common: &Common, also_read: &[&Path]) -> Result<Progress, Failure> {
        let report = self.report.as_deref();
        if report.is_some_and(is_standard) && is_standard(common.output_path()) {
            return Err(Failure::usage(
                "the pieces and the report cannot both be standard output; name the pieces with --output",
            ));
        }
        common.start(also_read, report.as_slice())
    }

    pub(crate) fn write(
        self,
        cleanup: Cleanup,
        reads: &mut Reader,
        common: &Common,
    ) -> Result<(), Failure> {
        let keep = match self.keep {
            Which::All => Keep::All,
            Which::Longest => Keep::Longest,
            Which::None => Keep::None,
        };
        let mut cleanup = cleanup.keep(keep).shortest(self.shortest as usize);
        cleanup = cleanup.apart_from(expand_directories([&common.input])?);
        if let Some(path) = self.report {
            cleanup = cleanup.report(path);
        }
        let summary = cleanup.run(reads, &common.pipeline(), common.output_path())?;
        summary.warnings.iter().for_each(warn);
        note(summary);
        Ok(())
    }
}
