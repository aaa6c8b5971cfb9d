//! The cell for each part of a record.

use strandkit_seqio::Value;
use strandkit_taxonomy::Taxonomy;

use crate::columns::{Column, Source};
use crate::fields::Fields;
use crate::{Dialect, Row};

/// How the values of records are written in cells.
///
/// ```
/// use strandkit_tables::{CellStyle, Dialect};
///
/// let for_r = CellStyle::new().dialect(Dialect::TSV.raw_cells(true)).missing("");
/// ```
#[derive(Clone, Debug)]
pub struct CellStyle {
    pub(crate) dialect: Dialect,
    missing: String,
    taxonomy: Option<Taxonomy>,
    raw_taxids: bool,
}

impl Default for CellStyle {
    fn default() -> Self {
        Self {
            dialect: Dialect::CSV,
            missing: "NA".into(),
            taxonomy: None,
            raw_taxids: false,
        }
    }
}

impl CellStyle {
    /// CSV, with `NA` for what is missing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how cells are separated and guarded.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets the text for a value that is missing or `null`.
    #[must_use]
    pub fn missing(self, text: impl Into<String>) -> Self {
        let missing = text.into();
        Self { missing, ..self }
    }

    /// Has the [taxon column](crate::Columns::taxon) show the taxon that each taxid stands for,
    /// as a full label or, if `raw_taxids` is set, a bare taxid.
    #[must_use]
    pub fn taxonomy(self, taxonomy: &Taxonomy, raw_taxids: bool) -> Self {
        Self {
            taxonomy: Some(taxonomy.clone()),
            raw_taxids,
            ..self
        }
    }
}

/// Writes cells in a style, for one thread.
pub(crate) struct Cells<'a> {
    style: &'a CellStyle,
    /// Room to build a cell's text in.
    pub(crate) text: String,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(style: &'a CellStyle) -> Self {
        let text = String::new();
        Self { style, text }
    }

    #[inline]
    pub(crate) fn columns(&mut self, columns: &[Column], fields: &Fields, row: &mut Row) {
        let annotations = fields.annotations;
        for Column { name, source } in columns {
            match (source, fields.qualities) {
                (Source::Id, _) => _ = row.text(fields.id),
                (Source::Count, _) => _ = row.integer(fields.count()),
                (Source::Taxon, _) => self.taxon(fields, row),
                (Source::Sequence, _) => row.sequence(fields.sequence),
                (Source::Qualities, Some(qualities)) => _ = row.literal(qualities),
                (Source::Qualities, None) => self.value(None, row),
                (Source::Annotation, _) => self.value(annotations.get(name), row),
                (Source::AnnotationOrEmpty, _) => match annotations.get(name) {
                    None => _ = row.literal(b""),
                    value => self.value(value, row),
                },
                (Source::MapAsJson, _) => match annotations.get_json(name) {
                    Some(json) if json.starts_with('{') => _ = row.text(json),
                    _ => self.value(annotations.get(name), row),
                },
            }
        }
    }

    #[inline]
    pub(crate) fn value(&mut self, value: Option<Value>, row: &mut Row) {
        match value {
            None | Some(Value::Null) => self.missing(row),
            Some(value) => _ = row.text(value.text(&mut self.text)),
        }
    }

    #[inline]
    pub(crate) fn missing(&self, row: &mut Row) {
        row.literal(self.style.missing.as_bytes());
    }

    fn taxon(&mut self, fields: &Fields, row: &mut Row) {
        let taxonomy = self.style.taxonomy.as_ref();
        let Some(taxon) = taxonomy.and_then(|it| it.find_in(fields.annotations, "taxid")) else {
            return self.value(fields.annotations.get("taxid"), row);
        };
        self.text.clear();
        match self.style.raw_taxids {
            true => taxon.push_id(&mut self.text),
            false => taxon.push_label(&mut self.text),
        }
        row.text(&self.text);
    }
}
