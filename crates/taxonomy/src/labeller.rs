//! Checking and rewriting the taxids of records.

mod warning;

use strandkit_annotations::{Text, Value};
use strandkit_seqio::Record;

pub use warning::{Doubt, Warning};

use crate::taxid::Taxid;
use crate::taxonomy::{Found, taxid_text};
use crate::{Error, Taxon, Taxonomy};
use warning::Tally;

/// Checks `taxid` and `*_taxid` against a taxonomy, and writes them as full labels.
///
/// A taxid that is a number stays one. Unknown and merged taxids stay as they are, and are counted
/// for [`Self::warnings`]. Worker threads can share one labeller.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("root.csv", table.as_bytes())?;
/// let labeller = strandkit_taxonomy::Labeller::new(Some(&taxonomy)).raw(true);
/// let title = r#"read1 {"genus_taxid":"7","taxid":"taxon:1"}"#;
/// let mut read = strandkit_seqio::RecordBuf::new(title, b"acgt", None)?;
/// let mut record = read.as_record();
/// labeller.apply(&mut record)?;
/// assert_eq!(record.annotations()?.as_json(), r#"{"genus_taxid":"7","taxid":"1"}"#);
///
/// let warning = labeller.warnings()[0].to_string();
/// assert!(warning.contains("record read1: genus_taxid 7 is not in the taxonomy"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Labeller {
    taxonomy: Option<Taxonomy>,
    raw: bool,
    update: bool,
    strict: bool,
    unknown: Tally,
    merged: Tally,
}

impl Labeller {
    /// A labeller with every option off. With no taxonomy, only [`Self::raw`] does anything.
    pub fn new(taxonomy: Option<&Taxonomy>) -> Self {
        Self {
            taxonomy: taxonomy.cloned(),
            raw: false,
            update: false,
            strict: false,
            unknown: Tally::default(),
            merged: Tally::default(),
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

    /// Checks and rewrites the taxids of a record.
    ///
    /// # Errors
    ///
    /// [`Error::Taxid`], if [strict](Self::strict); or if the title cannot be read.
    pub fn apply(&self, record: &mut Record) -> Result<(), Error> {
        let mut examples = Vec::new();
        let outcome = record.annotations_mut()?.rewrite_taxids(|key, value, new| {
            let text = taxid_text(value).unwrap_or_default();
            let Some(taxonomy) = &self.taxonomy else {
                if self.raw {
                    new.push_str(without_label(&text));
                }
                return Ok(());
            };
            match self.check(taxonomy, key, &text, &mut examples)? {
                Some(taxon) if self.raw || matches!(value, Value::Number(_)) => taxon.push_id(new),
                Some(taxon) => taxon.push_label(new),
                None => {}
            }
            Ok(())
        });
        for doubt in examples {
            self.tally(doubt.successor.is_some()).offer(record, doubt);
        }
        outcome.map_err(|doubt| Error::Taxid {
            place: Box::new(record.place()),
            doubt,
        })
    }

    /// What was found so far: a few examples of unknown and of merged taxids, and their totals.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.unknown.warnings(Warning::UnknownTotal);
        warnings.extend(self.merged.warnings(Warning::MergedTotal));
        warnings
    }

    /// The taxon to write in place of `taxid`, if any.
    #[inline]
    fn check<'a>(
        &self,
        taxonomy: &'a Taxonomy,
        key: Text<'_>,
        taxid: &str,
        examples: &mut Vec<Doubt>,
    ) -> Result<Option<Taxon<'a>>, Doubt> {
        let successor = match taxonomy.resolve(taxid) {
            Some(Found::Current(taxon)) => return Ok(Some(taxon)),
            found => found.map(Found::taxon),
        };
        let updated = successor.filter(|_| self.update);
        let doubt = || Doubt {
            key: key.to_string(),
            taxid: taxid.into(),
            successor: successor.map(|taxon| taxon.to_string()),
        };
        if self.strict && updated.is_none() {
            return Err(doubt());
        }
        examples.extend(self.tally(successor.is_some()).count().then(doubt));
        Ok(updated)
    }

    fn tally(&self, is_merged: bool) -> &Tally {
        if is_merged {
            &self.merged
        } else {
            &self.unknown
        }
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
