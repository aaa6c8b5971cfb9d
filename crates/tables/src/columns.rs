//! Which columns a table of records has, and in what order.

use strandkit_seqio::{Annotations, Value};

use crate::fields::Needs;
use crate::names::Names;

/// What `obipairing` notes about each pair.
const PAIRING_KEYS: [&str; 8] = [
    "mode",
    "seq_a_single",
    "seq_b_single",
    "ali_dir",
    "score",
    "score_norm",
    "seq_ab_match",
    "pairing_mismatches",
];

/// A choice of columns. Their order is the table's, not that of the calls.
///
/// ```
/// let columns = strandkit_tables::Columns::new().id(true).keys(["sample", "score"]);
/// assert!(!columns.is_empty());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns {
    id: bool,
    count: bool,
    taxon: bool,
    definition: bool,
    sequence: bool,
    qualities: bool,
    keys: Vec<String>,
    pairing: bool,
    pub(crate) every_scalar: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) source: Source,
}

/// Where a column's cells come from. An annotation's key is the column's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Id,
    Count,
    Taxon,
    Sequence,
    Qualities,
    Annotation,
    AnnotationOrEmpty,
    MapAsJson,
}

impl Columns {
    /// No columns.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether none is chosen.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the id is among them.
    pub fn has_id(&self) -> bool {
        self.id || self.keys.iter().any(|key| key == "id")
    }

    /// Chooses the id.
    #[must_use]
    pub fn id(self, id: bool) -> Self {
        Self { id, ..self }
    }

    /// Chooses the record's [count](Annotations::count).
    #[must_use]
    pub fn count(self, count: bool) -> Self {
        Self { count, ..self }
    }

    /// Chooses the taxid.
    #[must_use]
    pub fn taxon(self, taxon: bool) -> Self {
        Self { taxon, ..self }
    }

    /// Chooses the title's free text.
    #[must_use]
    pub fn definition(self, definition: bool) -> Self {
        Self { definition, ..self }
    }

    /// Chooses the sequence.
    #[must_use]
    pub fn sequence(self, sequence: bool) -> Self {
        Self { sequence, ..self }
    }

    /// Chooses the qualities, at offset 33.
    #[must_use]
    pub fn qualities(self, qualities: bool) -> Self {
        Self { qualities, ..self }
    }

    /// Chooses these annotations, in this order; `id`, `sequence` and `qualities` are those parts.
    ///
    /// `count` and `taxid` choose their own columns, and `scientific_name` also the taxid.
    #[must_use]
    pub fn keys(self, keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let keys = keys.into_iter().map(Into::into).collect();
        Self { keys, ..self }
    }

    /// Chooses the annotations that merging a pair of reads adds.
    #[must_use]
    pub fn pairing(self, pairing: bool) -> Self {
        Self { pairing, ..self }
    }

    /// Chooses every key but `definition` that holds neither a map nor a list in some record.
    #[must_use]
    pub fn every_scalar(self, every_scalar: bool) -> Self {
        Self {
            every_scalar,
            ..self
        }
    }

    /// The columns of a [`RecordTable`](crate::RecordTable), given the input's scalar keys.
    pub(crate) fn of_records(&self, scalars: &Names) -> Vec<Column> {
        let mut columns = self.leading("taxid", Source::AnnotationOrEmpty);
        columns.extend(self.of_keys(scalars).chain(self.of_sequence()));
        let mut seen = Names::default();
        columns.retain(|column| seen.insert(&column.name).1);
        columns
    }

    /// The columns before the samples of a [`Matrix`](crate::Matrix).
    pub(crate) fn of_matrix(&self, scalars: &Names) -> Vec<Column> {
        let mut columns = self.leading("taxon", Source::Annotation);
        columns.extend(self.of_sequence().chain(self.of_keys(scalars)));
        // Unlike a table of records, a matrix never shows a count as missing.
        for column in columns.iter_mut().filter(|it| it.name == "count") {
            column.source = Source::Count;
        }
        columns
    }

    pub(crate) fn needs(&self) -> Needs {
        let mut needs = Needs {
            annotations: self.every_scalar,
            sequence: false,
        };
        for column in self.of_records(&Names::default()) {
            match column.source {
                Source::Id => {}
                Source::Sequence | Source::Qualities => needs.sequence = true,
                _ => needs.annotations = true,
            }
        }
        needs
    }

    fn leading(&self, taxon_name: &str, definition: Source) -> Vec<Column> {
        let has = |key: &str| self.keys.iter().any(|it| it == key);
        let has_taxon = self.taxon || has("taxid") || has("scientific_name");
        let columns = [
            (self.id, "id", Source::Id),
            (self.count || has("count"), "count", Source::Count),
            (has_taxon, taxon_name, Source::Taxon),
            (self.definition, "definition", definition),
        ];
        let chosen = columns.into_iter().filter(|&(is_chosen, ..)| is_chosen);
        chosen.map(|(_, name, it)| Column::new(name, it)).collect()
    }

    fn of_sequence(&self) -> impl Iterator<Item = Column> {
        let sequence = self.sequence.then_some("sequence");
        let qualities = self.qualities.then_some("qualities");
        sequence.into_iter().chain(qualities).map(Column::of_key)
    }

    fn of_keys<'a>(&'a self, scalars: &'a Names) -> impl Iterator<Item = Column> {
        let keys = self.keys.iter().map(String::as_str);
        let scalars = scalars.sorted().into_iter().filter(|&key| match key {
            "sequence" => !self.sequence,
            "qualities" => !self.qualities,
            _ => key != "definition",
        });
        keys.filter(|key| !matches!(*key, "count" | "taxid"))
            .chain(PAIRING_KEYS.into_iter().filter(|_| self.pairing))
            .map(Column::of_key)
            .chain(scalars.map(Column::of_annotation))
    }
}

impl Column {
    fn new(name: &str, source: Source) -> Self {
        let name = name.to_owned();
        Self { name, source }
    }

    fn of_key(key: &str) -> Self {
        match key {
            "id" => Self::new(key, Source::Id),
            "sequence" => Self::new(key, Source::Sequence),
            "qualities" => Self::new(key, Source::Qualities),
            _ => Self::of_annotation(key),
        }
    }

    fn of_annotation(key: &str) -> Self {
        match key.starts_with("merged_") {
            true => Self::new(key, Source::MapAsJson),
            false => Self::new(key, Source::Annotation),
        }
    }
}

/// Adds the keys that hold neither a map nor a list. `text` is room to decode a key in.
pub(crate) fn note_scalars(annotations: &Annotations, scalars: &mut Names, text: &mut String) {
    for (key, value) in annotations.iter() {
        if !matches!(value, Value::Map(_) | Value::List(_)) {
            scalars.insert(key.decode_in(text));
        }
    }
}
