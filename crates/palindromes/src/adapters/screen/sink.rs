//! Where rows and clean reads go: a worker's buffers, or straight to the files for a long read.

use std::io::{self, Write};
use std::mem;

use strandkit_seqio::{Encoder, Error, Output, OutputFile, Record, Writer};

use super::Summary;

/// A low cutoff makes a table far larger than the reads, so a worker passes it on at this size.
const LARGEST_TABLE_PART: usize = 1 << 20;

pub(super) trait Sink {
    type Table: Write;

    fn write_row(
        &mut self,
        write: impl FnOnce(&mut Self::Table) -> io::Result<()>,
    ) -> Result<(), Error>;

    /// Does nothing unless clean reads were asked for.
    fn write_read(&mut self, read: &Record) -> Result<(), Error>;

    fn summary(&mut self) -> &mut Summary;
}

pub(super) struct Files {
    pub(super) table: OutputFile,
    pub(super) clean: Option<Writer>,
    pub(super) summary: Summary,
}

impl Files {
    /// Writes a batch, and leaves it empty.
    pub(super) fn take(&mut self, batch: &mut Batch) -> Result<(), Error> {
        self.table.write_bytes(&batch.table)?;
        if let Some(clean) = &mut self.clean {
            clean.write_encoded(&batch.clean)?;
        }
        batch.table.clear();
        batch.clean.clear();
        let Summary { reads, chimeras } = mem::take(&mut batch.summary);
        self.summary.reads += reads;
        self.summary.chimeras += chimeras;
        Ok(())
    }

    pub(super) fn commit(self) -> Result<Summary, Error> {
        let clean = self.clean.map(Writer::finish).transpose()?;
        OutputFile::commit_all([self.table].into_iter().chain(clean))?;
        Ok(self.summary)
    }
}

impl Sink for Files {
    type Table = OutputFile;

    fn write_row(
        &mut self,
        write: impl FnOnce(&mut OutputFile) -> io::Result<()>,
    ) -> Result<(), Error> {
        write(&mut self.table).map_err(|cause| self.table.error(cause))
    }

    fn write_read(&mut self, read: &Record) -> Result<(), Error> {
        self.clean
            .as_mut()
            .map_or(Ok(()), |clean| clean.write(read))
    }

    fn summary(&mut self) -> &mut Summary {
        &mut self.summary
    }
}

/// What a worker has made of one block.
#[derive(Default)]
pub(super) struct Batch {
    table: Vec<u8>,
    clean: Vec<u8>,
    summary: Summary,
}

pub(super) struct Buffers<'a, 'b> {
    pub(super) batch: &'a mut Output<'b, Batch>,
    pub(super) encoder: Option<Encoder>,
}

impl Sink for Buffers<'_, '_> {
    type Table = Vec<u8>;

    fn write_row(
        &mut self,
        write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
    ) -> Result<(), Error> {
        write(&mut self.batch.table).expect("writing to memory cannot fail");
        if self.batch.table.len() >= LARGEST_TABLE_PART {
            self.batch.flush()?;
        }
        Ok(())
    }

    fn write_read(&mut self, read: &Record) -> Result<(), Error> {
        let encode = |encoder: Encoder| encoder.encode(read, &mut self.batch.clean);
        self.encoder.map_or(Ok(()), encode)
    }

    fn summary(&mut self) -> &mut Summary {
        &mut self.batch.summary
    }
}
