//! A table with a row for each record.

use std::path::Path;

use strandkit_seqio::{
    Annotations, Batch, ByteOutput, ByteSink, Driver, Emitter, Pipeline, Reader, Worker,
};

use crate::cells::Cells;
use crate::columns::{Column, note_scalars};
use crate::fields::{Fields, Needs};
use crate::names::Names;
use crate::spool::Spool;
use crate::{CellStyle, Columns, Error, TableWriter, Warning};

/// Writes a header and then a row for each record; nothing if there is no record.
///
/// The columns are the id, count, taxid and definition, the chosen keys, those of pairing, the
/// sorted scalars, and the sequence and qualities. Each name comes once, at its first place.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions};
/// use strandkit_tables::{CellStyle, Columns, RecordTable};
///
/// let mut reader = ReadOptions::new().read("example", &b">a site=lake;\nACGT\n>b\nAC\n"[..])?;
/// let table = RecordTable::new(Columns::new().id(true).keys(["site"]), CellStyle::new());
/// let mut text = Vec::new();
/// table.write(&mut reader, &Pipeline::default(), &std::env::temp_dir(), &mut text)?;
/// assert_eq!(text, b"id,site\na,lake\nb,NA\n");
/// # Ok::<(), strandkit_tables::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RecordTable {
    columns: Columns,
    style: CellStyle,
}

impl RecordTable {
    /// A table of these columns.
    pub fn new(columns: Columns, style: CellStyle) -> Self {
        Self { columns, style }
    }

    /// Writes the records that `reader` has left, in bounded memory.
    ///
    /// With [`Columns::every_scalar`], a large input waits in `temporary_folder` until its end.
    pub fn write(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        temporary_folder: &Path,
        sink: &mut dyn ByteSink,
    ) -> Result<Vec<Warning>, Error> {
        let mut spool = (self.columns.every_scalar).then(|| Spool::new(temporary_folder));
        let scalars = match &mut spool {
            Some(spool) => self.hold_back(reader, pipeline, spool)?,
            None => Names::default(),
        };
        let columns = self.columns.of_records(&scalars);
        let (mut table, mut header) = (TableWriter::new(self.style.dialect), Vec::new());
        let names = columns.iter().map(|column| &column.name);
        table.row(&mut header).texts(names).end();

        let mut sink = Headed { header, sink };
        let in_rows = match spool {
            Some(spool) => {
                spool.write_table(pipeline, &self.style, &mut sink, |it, cells, row| {
                    cells.columns(&columns, it, row);
                    row.end();
                })?
            }
            None => self.stream(&columns, reader, pipeline, &mut sink)?,
        };
        let in_header = table.warning().filter(|_| sink.header.is_empty());
        Ok(in_header.or(in_rows).into_iter().collect())
    }

    fn stream(
        &self,
        columns: &[Column],
        reader: &mut Reader,
        pipeline: &Pipeline,
        sink: &mut dyn ByteSink,
    ) -> Result<Option<Warning>, Error> {
        let mut driver = Driver::new(reader, pipeline);
        let output = driver.bytes_to(sink);
        let workers = driver.run(|| RowWorker {
            columns,
            needs: self.columns.needs(),
            output,
            cells: Cells::new(&self.style),
            table: TableWriter::new(self.style.dialect),
            no_annotations: Annotations::default(),
            first_warning: None,
        })?;
        let warnings = workers.into_iter().filter_map(|it| it.first_warning);
        Ok(warnings.min_by_key(|it| it.0).map(|it| it.1))
    }

    /// Puts the records in the spool, and returns their scalar keys.
    fn hold_back(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        spool: &mut Spool,
    ) -> Result<Names, Error> {
        let mut driver = Driver::new(reader, pipeline);
        let output = driver.bytes_to(spool);
        let workers = driver.run(|| KeyWorker {
            needs: self.columns.needs(),
            output,
            scalars: Names::default(),
            no_annotations: Annotations::default(),
            text: String::new(),
        });
        let workers = workers.map_err(Error::unwrapped)?;
        Ok(workers.iter().flat_map(|it| it.scalars.iter()).collect())
    }
}

/// Writes a header before the first rows, and so never without rows.
struct Headed<'a> {
    header: Vec<u8>,
    sink: &'a mut dyn ByteSink,
}

impl ByteSink for Headed<'_> {
    fn write_bytes(&mut self, rows: &[u8]) -> Result<(), strandkit_seqio::Error> {
        if !self.header.is_empty() {
            self.sink.write_bytes(&std::mem::take(&mut self.header))?;
        }
        self.sink.write_bytes(rows)
    }
}

struct RowWorker<'a> {
    columns: &'a [Column],
    needs: Needs,
    output: ByteOutput,
    cells: Cells<'a>,
    table: TableWriter,
    no_annotations: Annotations,
    /// With the position of its batch.
    first_warning: Option<(u64, Warning)>,
}

impl Worker for RowWorker<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        while let Some(record) = batch.next_record() {
            let fields = Fields::of(&record, self.needs, &self.no_annotations)?;
            let mut row = self.table.row(emitter.bytes(self.output));
            self.cells.columns(self.columns, &fields, &mut row);
            row.end();
            emitter.flush_if_large(self.output)?;
        }
        if self.first_warning.is_none() {
            self.first_warning = self.table.warning().map(|it| (batch.position(), it));
        }
        Ok(())
    }
}

struct KeyWorker {
    needs: Needs,
    output: ByteOutput,
    scalars: Names,
    no_annotations: Annotations,
    text: String,
}

impl Worker for KeyWorker {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        while let Some(record) = batch.next_record() {
            let fields = Fields::of(&record, self.needs, &self.no_annotations)?;
            note_scalars(fields.annotations, &mut self.scalars, &mut self.text);
            fields.store("", emitter.bytes(self.output));
        }
        Ok(())
    }
}
