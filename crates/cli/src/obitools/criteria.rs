//! The criteria that choose records, in `obigrep` and `obiannotate`.

mod taxa;
mod written;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ValueHint;
use strandkit_filter::{Criterion, Filter, IdList, MotifList, PairedMode, Strands, Tolerance};

use super::{Run, given};
use crate::{Failure, warn};

const CRITERIA: &str = "Criteria (all must hold; + can be repeated)";

/// The flags that make a [`Filter`].
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct CriteriaOptions {
    #[command(flatten, next_help_heading = CRITERIA)]
    written: written::Criteria,
    /// The sequence holds any pattern of this file: FASTA, or one on each line (+)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = CRITERIA)]
    motif_list: Vec<PathBuf>,
    /// The id is the first word of a line of this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = CRITERIA)]
    id_list: Option<OsString>,
    #[command(flatten, next_help_heading = "Taxon criteria (these need --taxonomy)")]
    taxa: taxa::Taxa,
    /// Choose the records that fail a criterion instead; each mate is inverted alone
    #[arg(short = 'v', long, help_heading = "Selection")]
    inverse_match: bool,
    /// Which mates must pass for their pair to be kept
    #[arg(
        long,
        value_name = "MODE",
        default_value = "forward",
        ignore_case = true,
        help_heading = "Selection"
    )]
    paired_mode: Mode,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Mode {
    Forward,
    Reverse,
    And,
    Or,
    Andnot,
    Xor,
}

impl CriteriaOptions {
    /// Checks the criteria and reads their lists. The run must have loaded its taxonomy.
    pub fn filter(&self, run: &mut Run) -> Result<Filter, Failure> {
        let mut criteria = self.written.compile()?;
        criteria.extend(self.taxa.compile(run.taxonomy())?);
        for path in &self.motif_list {
            let motifs = MotifList::read(path)?;
            criteria.push(Criterion::any_motif(
                &motifs,
                self.tolerance(),
                self.strands(),
            ));
            run.also_reads(path);
        }
        if let Some(path) = given(&self.id_list) {
            criteria.push(Criterion::listed(IdList::read(path)?));
            run.also_reads(path);
        }
        if self.inverse_match && criteria.is_empty() {
            warn("--inverse-match has no criterion to invert, so every record is kept");
        }
        Ok(Filter::new(criteria)
            .inverted(self.inverse_match)
            .threads(run.threads()))
    }

    /// What `--pattern-error` and `--allows-indels` allow.
    pub fn tolerance(&self) -> Tolerance {
        self.written.tolerance()
    }

    /// Where `--only-forward` lets a pattern lie.
    pub fn strands(&self) -> Strands {
        self.written.strands()
    }

    /// The choice of `--paired-mode`.
    pub fn paired_mode(&self) -> PairedMode {
        match self.paired_mode {
            Mode::Forward => PairedMode::Forward,
            Mode::Reverse => PairedMode::Reverse,
            Mode::And => PairedMode::And,
            Mode::Or => PairedMode::Or,
            Mode::Andnot => PairedMode::AndNot,
            Mode::Xor => PairedMode::Xor,
        }
    }
}
