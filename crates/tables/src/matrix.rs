//! A table of records by samples, from a map in each record.

mod by_sample;
mod gather;

use std::fmt::Write;
use std::path::Path;

use strandkit_annotations::{Map, Text};
use strandkit_seqio::{ByteSink, Pipeline, Reader, Value};

use crate::cells::Cells;
use crate::fields::Fields;
use crate::{CellStyle, Columns, Dialect, Error, Row, TableWriter, Warning};
use gather::Gathered;

/// How a [`Matrix`] is laid out. Samples are sorted by their bytes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Layout {
    /// A row for each sample, and a column for each record, sorted by id.
    #[default]
    SampleRows,
    /// A row for each record, in input order: these columns, and then one for each sample.
    ///
    /// They come as id, count, taxon, definition, sequence, qualities, the chosen keys, those of
    /// pairing and the sorted scalars. A name may repeat.
    RecordRows(Columns),
    /// A row for each entry of each map: the id, the sample and the value.
    EntryRows {
        /// The name of the second column.
        sample_name: String,
        /// The name of the third column.
        value_name: String,
    },
}

/// Tabulates a map, such as `merged_sample`, whose keys are the samples.
///
/// Memory grows with the entries of the maps, not with the cells. As in OBITools, a table with
/// commas ends in an empty line.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions};
/// use strandkit_tables::Matrix;
///
/// let fasta = b">b merged_sample={'lake':3};\nac\n>a merged_sample={'lake':1,'pond':2};\ngt\n";
/// let mut reader = ReadOptions::new().read("example", &fasta[..])?;
/// let (matrix, mut text) = (Matrix::new("merged_sample"), Vec::new());
/// matrix.write(&mut reader, &Pipeline::default(), &std::env::temp_dir(), &mut text)?;
/// assert_eq!(text, b"id,a,b\nlake,1,3\npond,2,0\n\n");
/// # Ok::<(), strandkit_tables::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix {
    key: String,
    layout: Layout,
    style: CellStyle,
    absent: String,
    allows_missing_map: bool,
    sample_prefix: String,
}

/// The entries of a record's map. A title sorts keys by their JSON, which is not quite by bytes.
type Entries<'a> = smallvec::SmallVec<[(Text<'a>, Value<'a>); 32]>;

impl Matrix {
    /// A matrix of the map under `key`, with a row for each sample.
    pub fn new(key: impl Into<String>) -> Self {
        Self {
            key: key.into(),
            layout: Layout::default(),
            style: CellStyle::default(),
            absent: "0".into(),
            allows_missing_map: false,
            sample_prefix: String::new(),
        }
    }

    /// Sets the layout.
    #[must_use]
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Sets how cells are written.
    #[must_use]
    pub fn style(self, style: CellStyle) -> Self {
        Self { style, ..self }
    }

    /// Sets the text for a sample that a record lacks, in place of `0`.
    #[must_use]
    pub fn absent(self, text: impl Into<String>) -> Self {
        let absent = text.into();
        Self { absent, ..self }
    }

    /// Sets whether a record without the map counts as having an empty one, or is an error.
    #[must_use]
    pub fn allow_missing_map(mut self, allows: bool) -> Self {
        self.allows_missing_map = allows;
        self
    }

    /// Sets a text that goes before each sample's name.
    #[must_use]
    pub fn sample_prefix(mut self, prefix: impl Into<String>) -> Self {
        self.sample_prefix = prefix.into();
        self
    }

    /// Reads what `reader` has left, and then writes the table. A large input waits in
    /// `temporary_folder` meanwhile.
    ///
    /// # Errors
    ///
    /// Besides failures to read and write: a repeated id, and a map that is missing or is no map.
    pub fn write(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        temporary_folder: &Path,
        sink: &mut dyn ByteSink,
    ) -> Result<Vec<Warning>, Error> {
        let gathered = Gathered::read(self, reader, pipeline, temporary_folder)?;
        let warning = match &self.layout {
            Layout::SampleRows => by_sample::write(self, gathered, sink)?,
            Layout::RecordRows(columns) => self.write_records(columns, gathered, pipeline, sink)?,
            Layout::EntryRows {
                sample_name,
                value_name,
            } => self.write_entries(["id", sample_name, value_name], gathered, pipeline, sink)?,
        };
        // `biom convert`, which takes only tabs, loses the last sample if an empty line follows.
        if self.style.dialect.raw_cells(false) == Dialect::CSV {
            sink.write_bytes(b"\n")?;
        }
        Ok(warning.into_iter().collect())
    }

    fn write_records(
        &self,
        columns: &Columns,
        gathered: Gathered,
        pipeline: &Pipeline,
        sink: &mut dyn ByteSink,
    ) -> Result<Option<Warning>, Error> {
        let columns = columns.of_matrix(&gathered.scalars);
        let samples = gathered.samples.sorted();
        let names = columns.iter().map(|column| column.name.clone());
        let prefixed = samples.iter().map(|it| self.sample_prefix.clone() + it);
        let in_header = self.write_header(names.chain(prefixed), sink)?;

        let write_row = |fields: &Fields, cells: &mut Cells, row: &mut Row| {
            cells.columns(&columns, fields, row);
            let mut left = samples.iter();
            for (sample, value) in self.sorted_entries(fields) {
                let sample = sample.decode_in(&mut cells.text);
                for _ in left.by_ref().take_while(|&&it| it != sample) {
                    row.literal(self.absent.as_bytes());
                }
                cells.value(Some(value), row);
            }
            left.for_each(|_| _ = row.literal(self.absent.as_bytes()));
            row.end();
        };
        let in_rows = (gathered.spool).write_table(pipeline, &self.style, sink, write_row)?;
        Ok(in_header.or(in_rows))
    }

    fn write_entries(
        &self,
        header: [&str; 3],
        gathered: Gathered,
        pipeline: &Pipeline,
        sink: &mut dyn ByteSink,
    ) -> Result<Option<Warning>, Error> {
        let in_header = self.write_header(header, sink)?;
        let write_rows = |fields: &Fields, cells: &mut Cells, row: &mut Row| {
            for (sample, value) in self.sorted_entries(fields) {
                cells.text.clone_from(&self.sample_prefix);
                _ = write!(cells.text, "{sample}");
                row.text(fields.id).text(&cells.text);
                cells.value(Some(value), row);
                row.end();
            }
        };
        let in_rows = (gathered.spool).write_table(pipeline, &self.style, sink, write_rows)?;
        Ok(in_header.or(in_rows))
    }

    fn write_header(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        sink: &mut dyn ByteSink,
    ) -> Result<Option<Warning>, Error> {
        let (mut table, mut header) = (TableWriter::new(self.style.dialect), Vec::new());
        table.row(&mut header).texts(names).end();
        sink.write_bytes(&header)?;
        Ok(table.warning())
    }

    fn entries<'a>(&self, fields: &Fields<'a>) -> impl Iterator<Item = (Text<'a>, Value<'a>)> {
        let map = match fields.annotations.get(&self.key) {
            Some(Value::Map(map)) => Some(map),
            _ => None,
        };
        map.into_iter().flat_map(Map::iter)
    }

    fn sorted_entries<'a>(&self, fields: &Fields<'a>) -> Entries<'a> {
        let mut entries: Entries = self.entries(fields).collect();
        entries.sort_unstable_by_key(|(sample, _)| sample.decode());
        entries
    }
}
