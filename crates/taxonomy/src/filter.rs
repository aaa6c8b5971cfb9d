//! Selecting records by their taxid.

use std::ops::Range;

use strandkit_annotations::Annotations;

use crate::taxid::Taxid;
use crate::{Error, Taxon, Taxonomy};

/// Criteria on a record's `taxid`, each tested in constant time. All must hold.
///
/// A merged taxid counts as its successor. A record with no known taxid is in no clade.
///
/// ```
/// # let table = "taxid,parent,taxonomic_rank,scientific_name\n\
/// #     1,1,no rank,root\n9611,1,genus,Canis\n9612,9611,species,Canis lupus\n";
/// # let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
/// let filter = strandkit_taxonomy::TaxonFilter::new(&taxonomy)
///     .restrict_to("9611")?
///     .require_rank("species")?;
/// assert!(filter.keeps(&"taxid=9612;".parse()?));
/// assert!(!filter.keeps(&"taxid=9611;".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TaxonFilter {
    taxonomy: Taxonomy,
    wanted: Vec<Clade>,
    ignored: Vec<Clade>,
    /// By depth-first place, whether a taxon has every required rank; empty if none is required.
    ranked: Vec<bool>,
    require_valid: bool,
}

#[derive(Clone, Debug)]
enum Clade {
    /// The depth-first places of its taxa.
    Fixed(Range<usize>),
    /// Each record names its own, under this key.
    Annotated(String),
}

impl TaxonFilter {
    /// A filter that keeps everything.
    pub fn new(taxonomy: &Taxonomy) -> Self {
        Self {
            taxonomy: taxonomy.clone(),
            wanted: Vec::new(),
            ignored: Vec::new(),
            ranked: Vec::new(),
            require_valid: false,
        }
    }

    /// Keeps only records in this clade, or in another one given here.
    ///
    /// `clade` is a taxid, or else the key of the annotation that holds one.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownClade`], if it looks like a taxid that the taxonomy lacks.
    pub fn restrict_to(mut self, clade: &str) -> Result<Self, Error> {
        self.wanted.push(self.clade(clade)?);
        Ok(self)
    }

    /// Drops records in this clade, which is named as for [`Self::restrict_to`].
    pub fn ignore(mut self, clade: &str) -> Result<Self, Error> {
        self.ignored.push(self.clade(clade)?);
        Ok(self)
    }

    /// Keeps only records whose taxon has this rank, or has an ancestor that does. Letter case is
    /// ignored.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownRank`], which lists the known ones.
    pub fn require_rank(mut self, rank: &str) -> Result<Self, Error> {
        self.taxonomy.check_rank(rank)?;
        let taxa = self.taxonomy.taxa();
        self.ranked.resize(taxa.len(), true);
        let mut clade_ends = vec![0; taxa.len()];
        for span in taxa
            .filter(|taxon| taxon.has_rank(rank))
            .map(Taxon::clade_span)
        {
            clade_ends[span.start] = span.end;
        }
        let mut covered_to = 0;
        for (place, (ranked, end)) in self.ranked.iter_mut().zip(clade_ends).enumerate() {
            covered_to = end.max(covered_to);
            *ranked &= place < covered_to;
        }
        Ok(self)
    }

    /// Keeps only records whose taxid the taxonomy knows.
    #[must_use]
    pub fn require_valid(mut self) -> Self {
        self.require_valid = true;
        self
    }

    /// Whether a record with these annotations meets every criterion.
    pub fn keeps(&self, annotations: &Annotations) -> bool {
        let Some(taxon) = self.taxonomy.find_in(annotations, "taxid") else {
            return !self.require_valid && self.wanted.is_empty() && self.ranked.is_empty();
        };
        let place = taxon.clade_span().start;
        let holds = |clade: &Clade| match clade {
            Clade::Fixed(span) => span.contains(&place),
            Clade::Annotated(key) => {
                let clade = self.taxonomy.find_in(annotations, key);
                clade.is_some_and(|clade| taxon.is_within(clade))
            }
        };
        self.ranked.get(place) != Some(&false)
            && (self.wanted.is_empty() || self.wanted.iter().any(holds))
            && !self.ignored.iter().any(holds)
    }

    /// The keys of the annotations that were given as clades.
    pub fn clade_keys(&self) -> impl Iterator<Item = &str> {
        let clades = self.wanted.iter().chain(&self.ignored);
        clades.filter_map(|clade| match clade {
            Clade::Annotated(key) => Some(key.as_str()),
            Clade::Fixed(_) => None,
        })
    }

    fn clade(&self, text: &str) -> Result<Clade, Error> {
        if let Some(taxon) = self.taxonomy.find(text) {
            return Ok(Clade::Fixed(taxon.clade_span()));
        }
        let taxid = Taxid::parse(text);
        match taxid.code.is_none() && taxid.id.contains(char::is_alphabetic) {
            true => Ok(Clade::Annotated(text.into())),
            false => Err(Error::UnknownClade(text.into())),
        }
    }
}
