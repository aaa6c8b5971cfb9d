use std::ffi::OsString;
use std::mem;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use clap::ValueHint;
use strandkit_seqio::Batch;
use strandkit_taxonomy::{Doubts, Error, Labeller, Loader, Taxonomy};

use super::given;
use crate::warn;

/// The taxonomy, and how taxids are written.
#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Taxonomy")]
pub struct TaxonomyOptions {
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
    /// The long flags, for a command whose original lacks them. See [`main`](super::main).
    pub const FLAGS: &[&str] = &[
        "fail-on-taxonomy",
        "raw-taxid",
        "taxonomy",
        "update-taxid",
        "with-leaves",
    ];

    /// The path of `--taxonomy`.
    pub fn path(&self) -> Option<&Path> {
        given(&self.taxonomy)
    }

    /// Whether `--raw-taxid` is given.
    pub fn is_raw(&self) -> bool {
        self.raw_taxid
    }

    /// What rewrites taxids as the flags ask.
    pub fn labeller(&self, taxonomy: Option<&Taxonomy>) -> Labeller {
        Labeller::new(taxonomy)
            .raw(self.raw_taxid)
            .update(self.update_taxid)
            .strict(self.fail_on_taxonomy)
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
    pub(super) fn labelling(&self, taxonomy: Option<&Taxonomy>) -> Option<Labelling> {
        (taxonomy.is_some() || self.raw_taxid).then(|| Labelling {
            labeller: self.labeller(taxonomy),
            doubts: Mutex::default(),
        })
    }
}

/// Rewrites the taxids of each record before a command sees it.
#[derive(Debug)]
pub(super) struct Labelling {
    labeller: Labeller,
    doubts: Mutex<Doubts>,
}

impl Labelling {
    pub(super) fn label(&self, batch: &mut Batch) -> Result<(), strandkit_seqio::Error> {
        let mut doubts = Doubts::new();
        doubts.enter_block(batch.position());
        while let Some(mut record) = batch.next_record() {
            let labelled = self.labeller.label(&mut record, &mut doubts);
            labelled.map_err(|cause| strandkit_seqio::Error::Other(cause.into()))?;
        }
        let mut all = self.doubts.lock().unwrap_or_else(PoisonError::into_inner);
        all.merge(doubts);
        Ok(())
    }

    pub(super) fn warn(&self) {
        let doubts = mem::take(&mut *self.doubts.lock().unwrap_or_else(PoisonError::into_inner));
        doubts.warnings().into_iter().for_each(warn);
    }
}
