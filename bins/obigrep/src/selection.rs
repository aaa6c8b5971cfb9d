//! Which records are kept, and where the rest go.

use std::ffi::OsString;
use std::sync::Arc;

use clap::ValueHint;
use strandkit_cli::obitools::{Options, Step};
use strandkit_cli::{Failure, warn};
use strandkit_filter::{Criterion, Filter, IdList, PairedMode};
use strandkit_seqio::Record;

use crate::criteria::Criteria;
use crate::expected::Expected;
use crate::taxa::Taxa;

const CRITERIA: &str = "Criteria (all must hold; + can be repeated)";

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct Selection {
    #[command(flatten, next_help_heading = CRITERIA)]
    criteria: Criteria,
    /// The id is the first word of a line of this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = CRITERIA)]
    id_list: Option<OsString>,
    #[command(flatten, next_help_heading = "Taxon criteria (these need --taxonomy)")]
    taxa: Taxa,
    /// Keep the records that fail a criterion instead; each mate is inverted alone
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
    /// Write the records that are not kept here
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Selection")]
    save_discarded: Option<OsString>,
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

impl Selection {
    pub(crate) fn run(self, options: Options) -> Result<(), Failure> {
        let mut job = options.into_job()?;
        let mut criteria = self.criteria.compile()?;
        criteria.extend(self.taxa.compile(job.taxonomy())?);
        let mut expected = self.taxa.clade_keys(job.taxonomy());
        if let Some(path) = given(self.id_list) {
            let ids = Arc::new(IdList::read(&path)?);
            expected.push(Expected::listed_id(path.as_ref(), Arc::clone(&ids)));
            criteria.push(Criterion::listed(ids));
            job.also_reads(path);
        }
        if let Some(path) = given(self.save_discarded) {
            job.save_discarded(path);
        }
        if self.inverse_match && criteria.is_empty() {
            warn("--inverse-match has no criterion to invert, so every record is kept");
        }

        let filter = Filter::new(criteria)
            .inverted(self.inverse_match)
            .threads(job.threads());
        job.run(|| Select {
            expected: &expected,
            filter: filter.clone(),
            mode: self.paired_mode.into(),
        })?;
        filter.warnings().iter().for_each(warn);
        expected.into_iter().for_each(Expected::warn_if_never_found);
        Ok(())
    }
}

/// Scripts pass an empty name, OBITools' default, for no file.
fn given(path: Option<OsString>) -> Option<OsString> {
    path.filter(|path| !path.is_empty())
}

struct Select<'a> {
    expected: &'a [Expected],
    filter: Filter,
    mode: PairedMode,
}

impl Step for Select<'_> {
    #[inline]
    fn single(&mut self, record: &mut Record) -> Result<bool, Failure> {
        for expected in self.expected {
            expected.seek_in(record)?;
        }
        Ok(self.filter.keeps(record)?)
    }

    #[inline]
    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure> {
        for expected in self.expected {
            expected.seek_in(first)?;
            expected.seek_in(second)?;
        }
        Ok(self.filter.keeps_pair(first, second, self.mode)?)
    }
}

impl From<Mode> for PairedMode {
    fn from(mode: Mode) -> Self {
        match mode {
            Mode::Forward => Self::Forward,
            Mode::Reverse => Self::Reverse,
            Mode::And => Self::And,
            Mode::Or => Self::Or,
            Mode::Andnot => Self::AndNot,
            Mode::Xor => Self::Xor,
        }
    }
}
