//! The taxon of a query, and the annotations that record it.

use strandkit_seqio::Annotations;
use strandkit_taxonomy::Taxon;

/// What the references say of a query.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assignment<'a> {
    /// The common ancestor of all references that are no further from a best one than the query is.
    pub taxon: Taxon<'a>,
    /// How many references are *best*: at the least distance from the query.
    pub match_count: usize,
    /// The id of the best reference with the highest identity; `None` for a query of under 5 letters.
    pub best_match: Option<&'a str>,
    /// Its identity with the query.
    pub identity: f64,
}

/// How taxa are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TaxidForm {
    /// `taxon:9606 [Homo sapiens]@species`
    #[default]
    Label,
    /// `9606`
    Bare,
}

impl TaxidForm {
    /// The form that a switch such as `--raw-taxid` asks for.
    pub fn bare_if(is_bare: bool) -> Self {
        if is_bare { Self::Bare } else { Self::Label }
    }

    pub(crate) fn push(self, taxon: Taxon, out: &mut String) {
        match self {
            Self::Label => taxon.push_label(out),
            Self::Bare => taxon.push_id(out),
        }
    }
}

impl Assignment<'_> {
    /// Sets what `obitag` writes. `buffer` is scratch space.
    pub(crate) fn annotate(
        &self,
        annotations: &mut Annotations,
        form: TaxidForm,
        buffer: &mut String,
    ) {
        buffer.clear();
        form.push(self.taxon, buffer);
        annotations.set_float("obitag_bestid", self.identity);
        annotations.set_string("obitag_bestmatch", self.best_match.unwrap_or("NA"));
        annotations.set_integer("obitag_match_count", self.match_count as i64);
        annotations.set_string("obitag_rank", self.taxon.rank());
        annotations.set_string("obitag_similarity_method", "lcs");
        annotations.set_string("taxid", buffer);
    }
}
