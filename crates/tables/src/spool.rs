//! Holds records back until the whole input has shown which columns there are.

use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};

use strandkit_seqio::{Annotations, ByteSink, Output, Pipeline};
use tempfile::SpooledTempFile;

use crate::cells::{CellStyle, Cells};
use crate::fields::{Fields, Stored};
use crate::{Error, Row, TableWriter, Warning};

/// More than this goes to a temporary file, which has no name and so cannot be left behind.
const MOST_IN_MEMORY: usize = 8 << 20;

/// A thread that has this much text waits for its turn to write it.
pub(crate) const MOST_TEXT: usize = 1 << 20;

/// Chunks of [stored](Fields::store) records, each after its length.
pub(crate) struct Spool {
    file: SpooledTempFile,
    folder: PathBuf,
}

#[derive(Default)]
struct Rows {
    text: Vec<u8>,
    warning: Option<Warning>,
}

impl Spool {
    pub(crate) fn new(folder: &Path) -> Self {
        Self {
            file: tempfile::spooled_tempfile_in(MOST_IN_MEMORY, folder),
            folder: folder.to_owned(),
        }
    }

    /// A function that fills a buffer with each chunk in turn, and says whether there was one.
    pub(crate) fn into_chunks(
        mut self,
    ) -> Result<impl FnMut(&mut Vec<u8>) -> Result<bool, Error> + Send, Error> {
        let failure = move |cause| Error::Temporary(self.folder.clone(), cause);
        self.file.rewind().map_err(&failure)?;
        let mut file = BufReader::new(self.file);
        Ok(move |chunk: &mut Vec<u8>| read_chunk(&mut file, chunk).map_err(&failure))
    }

    /// Writes what `write_rows` makes of each record, in order, on every thread. Returns the
    /// warning about the first formula.
    pub(crate) fn write_table(
        self,
        pipeline: &Pipeline,
        style: &CellStyle,
        sink: &mut dyn ByteSink,
        write_rows: impl Fn(&Fields, &mut Cells, &mut Row) + Sync,
    ) -> Result<Option<Warning>, Error> {
        let make_worker = || {
            let (mut cells, mut annotations) = (Cells::new(style), Annotations::default());
            let (mut table, write_rows) = (TableWriter::new(style.dialect), &write_rows);
            move |chunk: &mut Vec<u8>, rows: &mut Output<Rows>| {
                for stored in Stored::all_in(chunk) {
                    let fields = stored.fields(&mut annotations);
                    write_rows(&fields, &mut cells, &mut table.row(&mut rows.text));
                    if rows.text.len() >= MOST_TEXT {
                        rows.flush()?;
                    }
                }
                rows.warning = table.warning();
                Ok(())
            }
        };
        let mut first_warning = None;
        let write = |rows: &mut Rows| {
            first_warning = first_warning.take().or(rows.warning.take());
            if !rows.text.is_empty() {
                sink.write_bytes(&rows.text)?;
            }
            rows.text.clear();
            Ok::<_, strandkit_seqio::Error>(())
        };
        let mut next_chunk = self.into_chunks()?;
        let read = |chunk: &mut Vec<u8>| next_chunk(chunk).map_err(Error::into_other);
        (pipeline.run(read, make_worker, write)).map_err(|cause| Error::from(cause).unwrapped())?;
        Ok(first_warning)
    }
}

impl ByteSink for Spool {
    fn write_bytes(&mut self, chunk: &[u8]) -> Result<(), strandkit_seqio::Error> {
        (self.file.write_all(&chunk.len().to_le_bytes()))
            .and_then(|()| self.file.write_all(chunk))
            .map_err(|cause| Error::Temporary(self.folder.clone(), cause).into_other())
    }
}

fn read_chunk(file: &mut BufReader<SpooledTempFile>, chunk: &mut Vec<u8>) -> io::Result<bool> {
    if file.fill_buf()?.is_empty() {
        return Ok(false);
    }
    let mut length = [0; size_of::<usize>()];
    file.read_exact(&mut length)?;
    chunk.resize(usize::from_le_bytes(length), 0);
    file.read_exact(chunk)?;
    Ok(true)
}
