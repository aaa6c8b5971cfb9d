//! Checking and rewriting the taxids of records.

mod warning;

use strandkit_annotations::{Annotations, Value};

pub use warning::{Doubt, Warning};

use crate::taxid::Taxid;
use crate::taxonomy::{Found, taxid_text};
use crate::{Error, Taxonomy};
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
/// let mut annotations = r#"{"genus_taxid":"7","taxid":"taxon:1"}"#.parse()?;
/// labeller.apply("read1", &mut annotations)?;
/// assert_eq!(annotations.as_json(), r#"{"genus_taxid":"7","taxid":"1"}"#);
/// assert_eq!(
///     labeller.warnings()[0].to_string(),
///     "record read1: genus_taxid 7 is not in the taxonomy"
/// );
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

    /// Checks and rewrites the taxids of the record named `record`.
    ///
    /// # Errors
    ///
    /// [`Error::Taxid`], if [strict](Self::strict).
    pub fn apply(&self, record: &str, annotations: &mut Annotations) -> Result<(), Error> {
        annotations.rewrite_taxids(|key, value, new| {
            let text = taxid_text(value).unwrap_or_default();
            let Some(taxonomy) = &self.taxonomy else {
                if self.raw {
                    new.push_str(without_label(&text));
                }
                return Ok(());
            };
            let taxon = match taxonomy.resolve(&text) {
                Some(Found::Current(taxon)) => taxon,
                found => {
                    let successor = found.map(Found::taxon);
                    let updated = successor.filter(|_| self.update);
                    let doubt = || Doubt {
                        key: key.to_string(),
                        taxid: text.to_string(),
                        successor: successor.map(|taxon| taxon.to_string()),
                    };
                    if self.strict && updated.is_none() {
                        return Err(Error::Taxid {
                            record: record.into(),
                            doubt: doubt(),
                        });
                    }
                    let tally = if found.is_some() {
                        &self.merged
                    } else {
                        &self.unknown
                    };
                    tally.note(record, doubt);
                    let Some(taxon) = updated else { return Ok(()) };
                    taxon
                }
            };
            if self.raw || matches!(value, Value::Number(_)) {
                taxon.push_id(new);
            } else {
                taxon.push_label(new);
            }
            Ok(())
        })
    }

    /// What was found so far: a few examples of unknown and of merged taxids, and their totals.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.unknown.warnings(Warning::UnknownTotal);
        warnings.extend(self.merged.warnings(Warning::MergedTotal));
        warnings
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
