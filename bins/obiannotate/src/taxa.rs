//! The edits that need a taxonomy.

use strandkit_cli::Failure;
use strandkit_edit::{Edit, TaxonEdits};
use strandkit_taxonomy::Taxonomy;

use crate::edits::filled;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct TaxonOptions {
    /// Add RANK_taxid and RANK_name; this and the next four flags need --taxonomy (+)
    #[arg(long, value_name = "RANK")]
    with_taxon_at_rank: Vec<String>,
    /// Add taxonomic_path, from the root down
    #[arg(long)]
    taxonomic_path: bool,
    /// Add taxonomic_rank
    #[arg(long)]
    taxonomic_rank: bool,
    /// Add scientific_name
    #[arg(long)]
    scientific_name: bool,
    /// Add NAME_taxid, NAME_name and NAME_error, for the common ancestor of merged_taxid
    #[arg(long, value_name = "NAME")]
    add_lca_in: Option<String>,
    /// Let the common ancestor overrule this share of the reads
    #[arg(long, value_name = "SHARE", default_value = "0", value_parser = share)]
    #[arg(allow_negative_numbers = true)]
    lca_error: f64,
}

impl TaxonOptions {
    pub(crate) fn edits(
        &self,
        taxonomy: Option<&Taxonomy>,
        raw_taxids: bool,
    ) -> Result<Vec<Edit>, Failure> {
        let taxa = |flag: &str| match taxonomy {
            Some(taxonomy) => Ok(TaxonEdits::new(taxonomy).raw_taxids(raw_taxids)),
            None => Err(Failure::usage(format_args!(
                "{flag} needs a taxonomy; give one with --taxonomy (-t)"
            ))),
        };
        let mut edits = Vec::new();
        for rank in &self.with_taxon_at_rank {
            edits.push(taxa("--with-taxon-at-rank")?.at_rank(rank)?);
        }
        if self.taxonomic_path {
            edits.push(taxa("--taxonomic-path")?.path());
        }
        if self.taxonomic_rank {
            edits.push(taxa("--taxonomic-rank")?.rank());
        }
        if self.scientific_name {
            edits.push(taxa("--scientific-name")?.scientific_name());
        }
        if let Some(name) = filled(&self.add_lca_in) {
            edits.push(taxa("--add-lca-in")?.common_ancestor(name, self.lca_error));
        }
        Ok(edits)
    }
}

fn share(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok().filter(|it| (0.0..1.0).contains(it));
    share.ok_or("write a number that is at least 0 and below 1, such as 0.05")
}
