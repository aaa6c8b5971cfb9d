//! Which records are kept, and where the rest go.

use std::ffi::OsString;

use clap::ValueHint;
use strandkit_cli::obitools::{CriteriaOptions, Options, Step, given};
use strandkit_cli::{Failure, warn};
use strandkit_filter::{Filter, PairedMode};
use strandkit_seqio::Record;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct Selection {
    #[command(flatten)]
    criteria: CriteriaOptions,
    /// Write the records that are not kept here
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Selection")]
    save_discarded: Option<OsString>,
}

impl Selection {
    pub(crate) fn run(self, options: Options) -> Result<(), Failure> {
        let mut job = options.into_job()?;
        let mut filter = self.criteria.filter(job.run_mut())?;
        if let Some(path) = given(&self.save_discarded) {
            job.save_discarded(path);
        }
        let steps = job.run_and_collect(|| Select {
            filter: filter.clone(),
            mode: self.criteria.paired_mode(),
        })?;
        steps.into_iter().for_each(|step| filter.merge(step.filter));
        filter.warnings().iter().for_each(warn);
        Ok(())
    }
}

struct Select {
    filter: Filter,
    mode: PairedMode,
}

impl Step for Select {
    #[inline]
    fn single(&mut self, record: &mut Record) -> Result<bool, Failure> {
        Ok(self.filter.keeps(record)?)
    }

    #[inline]
    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure> {
        Ok(self.filter.keeps_pair(first, second, self.mode)?)
    }
}
