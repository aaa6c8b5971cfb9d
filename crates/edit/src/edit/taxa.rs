//! Edits that look a record's taxon up in a taxonomy.

use strandkit_annotations::{Annotations, write_json_string};
use strandkit_taxonomy::{Taxon, Taxonomy};

use super::ancestor::Ancestor;
use super::{Edit, Kind, Scratch, values};
use crate::Error;
use crate::draft::Draft;

/// Stands for a taxon that a record does not have.
const NO_TAXON: &str = "NA";

/// Makes the [`Edit`]s that need a taxonomy. They go by the annotation `taxid`.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n9611,1,genus,Canis\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
/// use strandkit_edit::{Editor, TaxonEdits};
///
/// let taxa = TaxonEdits::new(&taxonomy).raw_taxids(true);
/// let editor = Editor::new([taxa.at_rank("genus")?, taxa.scientific_name()]);
/// assert!(taxa.at_rank("genius").is_err());
/// # Ok::<(), strandkit_taxonomy::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TaxonEdits {
    pub(super) taxonomy: Taxonomy,
    raw_taxids: bool,
}

#[derive(Clone, Debug)]
pub(super) struct TaxonEdit {
    taxa: TaxonEdits,
    added: Added,
}

#[derive(Clone, Debug)]
enum Added {
    AtRank {
        rank: String,
        taxid_key: String,
        name_key: String,
    },
    /// With room for the numbers of a lineage's taxa.
    Path(Vec<usize>),
    Rank,
    Name,
    Ancestor(Ancestor),
}

impl TaxonEdits {
    /// Edits that write taxids as full labels.
    pub fn new(taxonomy: &Taxonomy) -> Self {
        Self {
            taxonomy: taxonomy.clone(),
            raw_taxids: false,
        }
    }

    /// Sets whether taxids are written bare, such as `9606`. A path always has full labels.
    #[must_use]
    pub fn raw_taxids(self, raw_taxids: bool) -> Self {
        Self { raw_taxids, ..self }
    }

    /// Sets `RANK_taxid` and `RANK_name` to the nearest taxon of that rank, or to `NA`. A record
    /// without a known taxid gets neither.
    ///
    /// # Errors
    ///
    /// If the taxonomy has no such rank.
    pub fn at_rank(&self, rank: &str) -> Result<Edit, strandkit_taxonomy::Error> {
        self.taxonomy.check_rank(rank)?;
        Ok(self.adding(Added::AtRank {
            rank: rank.to_owned(),
            taxid_key: format!("{rank}_taxid"),
            name_key: format!("{rank}_name"),
        }))
    }

    /// Sets `taxonomic_path` to the list of labels from the root down.
    pub fn path(&self) -> Edit {
        self.adding(Added::Path(Vec::new()))
    }

    /// Sets `taxonomic_rank`.
    pub fn rank(&self) -> Edit {
        self.adding(Added::Rank)
    }

    /// Sets `scientific_name`.
    pub fn scientific_name(&self) -> Edit {
        self.adding(Added::Name)
    }

    /// Sets `NAME_taxid`, `NAME_name` and `NAME_error` to the
    /// [consensus](strandkit_taxonomy::Consensus) of the taxa in `merged_taxid`. A record without
    /// that map first gets one from its `taxid` and count.
    ///
    /// A `name` that ends in `taxid` is the first key, and lends its stem to the others. `taxid`
    /// itself gives `scientific_name` and `lca_error`.
    pub fn common_ancestor(&self, name: &str, allowed_error: f64) -> Edit {
        self.adding(Added::Ancestor(Ancestor::new(name, allowed_error)))
    }

    fn adding(&self, added: Added) -> Edit {
        let taxa = self.clone();
        Edit(Kind::Taxon(TaxonEdit { taxa, added }.into()))
    }

    /// The taxid of `taxon` as it is to be written, built in `text`.
    pub(super) fn taxid<'a>(&self, taxon: Taxon, text: &'a mut String) -> &'a str {
        text.clear();
        match self.raw_taxids {
            true => taxon.push_id(text),
            false => taxon.push_label(text),
        }
        text
    }

    fn taxon_of(&self, annotations: &Annotations) -> Option<Taxon<'_>> {
        self.taxonomy.find_in(annotations, "taxid")
    }
}

impl TaxonEdit {
    pub(super) fn apply(&mut self, draft: &mut Draft, scratch: &mut Scratch) -> Result<(), Error> {
        let Self { taxa, added } = self;
        let annotations = draft.annotations()?;
        let taxon = taxa.taxon_of(annotations);
        match added {
            Added::AtRank {
                rank,
                taxid_key,
                name_key,
            } => {
                if let Some(found) = taxon.map(|taxon| taxon.at_rank(rank)) {
                    let taxid = found.map_or(NO_TAXON, |it| taxa.taxid(it, &mut scratch.text));
                    annotations.set_string(taxid_key, taxid);
                    set_name(name_key, found, annotations);
                }
            }
            Added::Path(lineage) => {
                lineage.clear();
                lineage.extend(taxon.iter().flat_map(|it| it.lineage()).map(Taxon::number));
                let path = lineage.iter().rev().map(|&it| taxa.taxonomy.taxon(it));
                write_labels(path, scratch);
                let json = String::from_utf8_lossy(&scratch.bytes);
                values::set_json("taxonomic_path", &json, draft)?;
            }
            Added::Rank => {
                annotations.set_string("taxonomic_rank", taxon.map_or(NO_TAXON, Taxon::rank));
            }
            Added::Name => set_name("scientific_name", taxon, annotations),
            Added::Ancestor(ancestor) => ancestor.apply(taxa, draft, &mut scratch.text)?,
        }
        Ok(())
    }
}

fn set_name(key: &str, taxon: Option<Taxon>, annotations: &mut Annotations) {
    annotations.set_string(key, &taxon.map_or(NO_TAXON.into(), Taxon::name));
}

/// Leaves a JSON list in the scratch bytes.
fn write_labels<'a>(
    taxa: impl Iterator<Item = Taxon<'a>>,
    Scratch { text, bytes, .. }: &mut Scratch,
) {
    b"[".as_slice().clone_into(bytes);
    for taxon in taxa {
        text.clear();
        taxon.push_label(text);
        write_json_string(text, bytes);
        bytes.push(b',');
    }
    bytes.pop_if(|last| *last == b',');
    bytes.push(b']');
}
