//! Checking and rewriting the taxids of records.

mod doubts;
mod warning;

use std::sync::{Mutex, MutexGuard, PoisonError};

use strandkit_annotations::Value;
use strandkit_seqio::Record;

pub use doubts::Doubts;
pub use warning::{Doubt, Warning};

use crate::taxid::Taxid;
use crate::taxonomy::{Found, taxid_text};
use crate::{Error, Taxonomy};

/// Checks `taxid` and `*_taxid` against a taxonomy, and writes them as full labels.
///
/// A taxid that is a number stays one. Unknown and merged taxids stay as they are, and are counted
/// in [`Doubts`]. Worker threads can share one labeller, each with doubts of its own.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("root.csv", table.as_bytes())?;
/// let labeller = strandkit_taxonomy::Labeller::new(Some(&taxonomy)).raw(true);
/// let title = r#"read1 {"genus_taxid":"7","taxid":"taxon:1"}"#;
/// let mut read = strandkit_seqio::RecordBuf::new(title, b"acgt", None)?;
/// let mut record = read.as_record();
/// let mut doubts = strandkit_taxonomy::Doubts::new();
/// labeller.label(&mut record, &mut doubts)?;
/// assert_eq!(record.annotations()?.as_json(), r#"{"genus_taxid":"7","taxid":"1"}"#);
///
/// let warning = doubts.warnings()[0].to_string();
/// assert!(warning.contains("record read1: genus_taxid 7 is not in the taxonomy"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Labeller {
    taxonomy: Option<Taxonomy>,
    raw: bool,
    update: bool,
    strict: bool,
    /// What [`Self::apply`] has met.
    kept: Mutex<Doubts>,
}

impl Labeller {
    /// A labeller with every option off. With no taxonomy, only [`Self::raw`] does anything.
    pub fn new(taxonomy: Option<&Taxonomy>) -> Self {
        Self {
            taxonomy: taxonomy.cloned(),
            raw: false,
            update: false,
            strict: false,
            kept: Mutex::default(),
        }
    }

    /// Writes bare taxids, such as `9606`.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Replaces each merged taxid with its successor.
    #[must_use]
    pub fn update(self, update: bool) -> Self {
        Self { update, ..self }
    }

    /// Fails on an unknown taxid, and on a merged one that is not updated.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Checks and rewrites the taxids of a record, and counts the doubtful ones in `doubts`.
    ///
    /// # Errors
    ///
    /// [`Error::Taxid`], if [strict](Self::strict); or if the title cannot be read.
    pub fn label(&self, record: &mut Record, doubts: &mut Doubts) -> Result<(), Error> {
        let mut examples = Vec::new();
        let outcome = record.annotations_mut()?.rewrite_taxids(|key, value, new| {
            let text = taxid_text(value).unwrap_or_default();
            let Some(taxonomy) = &self.taxonomy else {
                if self.raw {
                    new.push_str(without_label(&text));
                }
                return Ok(());
            };
            let written = match taxonomy.resolve(&text) {
                Some(Found::Current(taxon)) => Some(taxon),
                found => {
                    let successor = found.map(Found::taxon);
                    let updated = successor.filter(|_| self.update);
                    let doubt = || Doubt {
                        key: key.to_string(),
                        taxid: text.to_string(),
                        successor: successor.map(|taxon| taxon.to_string()),
                    };
                    if self.strict && updated.is_none() {
                        return Err(doubt());
                    }
                    examples.extend(doubts.count(&text, successor.is_some()).then(doubt));
                    updated
                }
            };
            match written {
                Some(taxon) if self.raw || matches!(value, Value::Number(_)) => taxon.push_id(new),
                Some(taxon) => taxon.push_label(new),
                None => {}
            }
            Ok(())
        });
        for doubt in examples {
            doubts.add_example(record.place(), doubt);
        }
        outcome.map_err(|doubt| Error::Taxid {
            place: Box::new(record.place()),
            doubt,
        })
    }

    /// Like [`Self::label`], but the labeller itself keeps the doubts, for [`Self::warnings`].
    ///
    /// Threads that do so wait for each other at every doubtful taxid.
    pub fn apply(&self, record: &mut Record) -> Result<(), Error> {
        let mut doubts = Doubts::new();
        let outcome = self.label(record, &mut doubts);
        if !doubts.is_empty() {
            self.kept().merge(doubts);
        }
        outcome
    }

    /// The [warnings](Doubts::warnings) of what [`Self::apply`] has met so far.
    pub fn warnings(&self) -> Vec<Warning> {
        self.kept().warnings()
    }

    fn kept(&self) -> MutexGuard<'_, Doubts> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The bare id of a full label. Without a taxonomy, nothing shorter is sure to be a taxid.
fn without_label(text: &str) -> &str {
    let taxid = Taxid::parse(text);
    match (taxid.code, taxid.name_and_rank()) {
        (Some(_), Some(_)) => taxid.id,
        _ => "",
    }
}
