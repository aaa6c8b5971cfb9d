//! The common ancestor of the taxa that were merged into a record.

use std::fmt::Write;

use smallvec::SmallVec;
use strandkit_annotations::Value;
use strandkit_seqio::Record;
use strandkit_taxonomy::{Consensus, Taxon, Taxonomy};

use super::TaxonEdits;
use crate::Error;
use crate::draft::Draft;

const WEIGHTS_KEY: &str = "merged_taxid";

/// Few records have more taxa than fit here without an allocation.
type Votes<'a> = SmallVec<[(Taxon<'a>, f64); 32]>;

#[derive(Clone, Debug)]
pub(super) struct Ancestor {
    taxid_key: String,
    name_key: String,
    error_key: String,
    allowed_error: f64,
}

impl Ancestor {
    pub(super) fn new(name: &str, allowed_error: f64) -> Self {
        let [taxid_key, name_key, error_key] = match name.strip_suffix("taxid") {
            Some("") => ["taxid", "scientific_name", "lca_error"].map(String::from),
            Some(stem) => ["taxid", "name", "error"].map(|end| format!("{stem}{end}")),
            None => ["taxid", "name", "error"].map(|end| format!("{name}_{end}")),
        };
        Self {
            taxid_key,
            name_key,
            error_key,
            allowed_error,
        }
    }

    pub(super) fn apply(
        &self,
        taxa: &TaxonEdits,
        draft: &mut Draft,
        text: &mut String,
    ) -> Result<(), Error> {
        draft.with(|record| add_weights_if_missing(record, text))?;
        let mut votes = draft.with(|record| votes_of(record, &taxa.taxonomy, text))?;
        let Some(Consensus { taxon, score, .. }) = Consensus::of(&mut votes, self.allowed_error)
        else {
            return Err(Error::NoAncestor(draft.place()));
        };
        let annotations = draft.annotations()?;
        annotations.set_string(&self.taxid_key, taxa.taxid(taxon, text));
        annotations.set_string(&self.name_key, &taxon.name());
        annotations.set_float(&self.error_key, ((1.0 - score) * 1000.0).round() / 1000.0);
        Ok(())
    }
}

fn add_weights_if_missing(record: &mut Record, text: &mut String) -> Result<(), Error> {
    let annotations = record.annotations()?;
    if let (None, Some(taxid)) = (annotations.get(WEIGHTS_KEY), annotations.get("taxid")) {
        text.clear();
        _ = write!(text, "{taxid}");
        let count = annotations.count(record.id());
        (record.annotations_mut()?).set_map(WEIGHTS_KEY, [(&*text, count)]);
    }
    Ok(())
}

fn votes_of<'a>(
    record: &Record,
    taxonomy: &'a Taxonomy,
    text: &mut String,
) -> Result<Votes<'a>, Error> {
    let not_weights = || Error::NotWeights(record.place().into());
    let weights = match record.annotations()?.get(WEIGHTS_KEY) {
        Some(Value::Map(weights)) => weights,
        Some(_) => return Err(not_weights()),
        None => return Ok(Votes::new()),
    };
    let mut votes = Votes::new();
    for (taxid, weight) in weights.iter() {
        let taxid = taxid.decode_in(text);
        let unknown = || Error::UnknownTaxid(record.place().into(), taxid.to_owned());
        let weight = weight.as_f64().filter(|it| it.is_finite() && *it >= 0.0);
        votes.push((
            taxonomy.find(taxid).ok_or_else(unknown)?,
            weight.ok_or_else(not_weights)?,
        ));
    }
    Ok(votes)
}
