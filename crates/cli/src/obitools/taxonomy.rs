use std::ffi::OsString;
use std::path::Path;

use clap::ValueHint;
use strandkit_seqio::Record;
use strandkit_taxonomy::{Error, Labeller, Loader, Taxonomy};

use super::Step;
use crate::{Failure, warn};

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct TaxonomyOptions {
    /// Check and label taxids with this NCBI dump (folder or .tar.gz), CSV table, or sequence file
    /// with taxonomic_path
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    taxonomy: Option<OsString>,
    /// Write taxids bare, without their name and rank
    #[arg(long)]
    raw_taxid: bool,
    /// Replace merged taxids with their successors
    #[arg(long)]
    update_taxid: bool,
    /// Fail on an unknown or merged taxid, instead of warning
    #[arg(long)]
    fail_on_taxonomy: bool,
    /// Hang each record of the taxonomy's sequence file under its taxon
    #[arg(long)]
    with_leaves: bool,
}

impl TaxonomyOptions {
    /// Scripts pass an empty name, OBITools' default, for no taxonomy.
    pub(super) fn path(&self) -> Option<&Path> {
        self.taxonomy
            .as_ref()
            .filter(|name| !name.is_empty())
            .map(Path::new)
    }

    pub(super) fn load(&self, threads: usize) -> Result<Option<Taxonomy>, Error> {
        let loader = Loader::new().threads(threads).with_leaves(self.with_leaves);
        self.path().map(|path| loader.open(path)).transpose()
    }

    /// OBITools accepts these flags where they do nothing, so they are no error here.
    pub(super) fn warn_of_idle_flags(&self, verbatim: bool) {
        let is_missing = self.path().is_none();
        for (flag, is_set, needs_taxonomy, rewrites) in [
            ("--raw-taxid", self.raw_taxid, false, true),
            ("--update-taxid", self.update_taxid, true, true),
            ("--fail-on-taxonomy", self.fail_on_taxonomy, true, false),
            ("--with-leaves", self.with_leaves, true, false),
        ] {
            if is_set && needs_taxonomy && is_missing {
                warn(format_args!("{flag} has no effect without --taxonomy"));
            } else if is_set && rewrites && verbatim {
                warn(format_args!(
                    "{flag} changes no FASTA or FASTQ title, since --verbatim keeps them as read"
                ));
            }
        }
    }

    /// `None` if taxids pass as they are, so that no title need be parsed for them.
    pub(super) fn labeller(&self, taxonomy: Option<&Taxonomy>) -> Option<Labeller> {
        (taxonomy.is_some() || self.raw_taxid).then(|| {
            Labeller::new(taxonomy)
                .raw(self.raw_taxid)
                .update(self.update_taxid)
                .strict(self.fail_on_taxonomy)
        })
    }
}

/// Rewrites the taxids of each record before a step sees it.
pub(super) struct Labelled<'a, S> {
    pub(super) labeller: Option<&'a Labeller>,
    pub(super) step: S,
}

impl<S> Labelled<'_, S> {
    #[inline]
    fn label(&self, record: &mut Record) -> Result<(), Failure> {
        if let Some(labeller) = self.labeller {
            labeller.apply(record)?;
        }
        Ok(())
    }
}

impl<S: Step> Step for Labelled<'_, S> {
    #[inline]
    fn single(&mut self, record: &mut Record) -> Result<bool, Failure> {
        self.label(record)?;
        self.step.single(record)
    }

    #[inline]
    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure> {
        self.label(first)?;
        self.label(second)?;
        self.step.pair(first, second)
    }
}
