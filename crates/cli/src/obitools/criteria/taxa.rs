//! The criteria that need a taxonomy.

use strandkit_filter::Criterion;
use strandkit_taxonomy::{TaxonFilter, Taxonomy};

use crate::Failure;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Taxa {
    /// In this clade, or another one given; a key names the annotation that holds its taxid (+)
    #[arg(short, long, value_name = "TAXID")]
    restrict_to_taxon: Vec<String>,
    /// Not in this clade (+)
    #[arg(short, long, value_name = "TAXID")]
    ignore_taxon: Vec<String>,
    /// The taxon, or an ancestor, has this rank (+)
    #[arg(long, value_name = "RANK")]
    require_rank: Vec<String>,
    /// The taxonomy knows the taxid
    #[arg(long)]
    valid_taxid: bool,
}

impl Taxa {
    /// `None` if no taxon flag is given.
    pub(super) fn compile(
        &self,
        taxonomy: Option<&Taxonomy>,
    ) -> Result<Option<Criterion>, Failure> {
        let Some(flag) = self.first_flag() else {
            return Ok(None);
        };
        let Some(taxonomy) = taxonomy else {
            return Err(Failure::usage(format_args!(
                "{flag} needs a taxonomy; give --taxonomy an NCBI dump or an OBITools table"
            )));
        };
        let mut filter = TaxonFilter::new(taxonomy);
        for clade in &self.restrict_to_taxon {
            filter = filter.restrict_to(clade).map_err(Failure::usage)?;
        }
        for clade in &self.ignore_taxon {
            filter = filter.ignore(clade).map_err(Failure::usage)?;
        }
        for rank in &self.require_rank {
            filter = filter.require_rank(rank).map_err(Failure::usage)?;
        }
        if self.valid_taxid {
            filter = filter.require_valid();
        }
        Ok(Some(Criterion::taxon(filter)))
    }

    fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--restrict-to-taxon", !self.restrict_to_taxon.is_empty()),
            ("--ignore-taxon", !self.ignore_taxon.is_empty()),
            ("--require-rank", !self.require_rank.is_empty()),
            ("--valid-taxid", self.valid_taxid),
        ];
        flags
            .into_iter()
            .find_map(|(flag, is_given)| is_given.then_some(flag))
    }
}
