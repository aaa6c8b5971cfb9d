use std::fmt;
use std::path::Path;

use super::outputs::{ByteOutput, Emitted, FileSetOutput, RecordOutput};
use crate::writer::Parts;
use crate::{Draft, Encoder, Error, Output, Record, RecordBuf};

/// A worker that has emitted this much to one output waits for its turn to write it.
const LARGE: usize = 2 << 20;

/// Takes what a [`Worker`](super::Worker) emits for one batch.
///
/// An output belongs to the [`Driver`](super::Driver) that gave it. Methods may panic on another's.
pub struct Emitter<'a, 'b> {
    output: &'a mut Output<'b, Emitted>,
    encoders: &'a [Encoder],
    spare: Option<RecordBuf>,
}

impl<'a, 'b> Emitter<'a, 'b> {
    pub(super) fn new(output: &'a mut Output<'b, Emitted>, encoders: &'a [Encoder]) -> Self {
        output.0.resize_with(encoders.len(), Default::default);
        Emitter {
            output,
            encoders,
            spare: None,
        }
    }

    /// Writes a record, in the format of the output's writer.
    #[inline]
    pub fn write(&mut self, output: RecordOutput, record: &Record) -> Result<(), Error> {
        self.encode(output.0, record)
    }

    /// Like [`write`](Self::write), for a record that is put together from parts.
    #[inline]
    pub fn write_draft(&mut self, output: RecordOutput, draft: &Draft) -> Result<(), Error> {
        let index = output.0;
        self.flush_if_large(ByteOutput(index))?;
        let output = &mut *self.output;
        self.encoders[index].encode_draft(draft, &mut self.spare, &mut OneOutput { output, index })
    }

    /// Writes a record to the file of this name, which is made if it is new.
    pub fn write_to_file(
        &mut self,
        output: FileSetOutput,
        path: &Path,
        record: &Record,
    ) -> Result<(), Error> {
        self.output.0[output.0].turn_to(path);
        self.encode(output.0, record)
    }

    /// The buffer to append to. Call [`flush_if_large`](Self::flush_if_large) now and then if a
    /// batch can give far more bytes than it has.
    #[inline]
    pub fn bytes(&mut self, output: ByteOutput) -> &mut Vec<u8> {
        &mut self.output.0[output.0].bytes
    }

    /// If much has gathered for this output, waits until all earlier batches are written, and
    /// writes it. This keeps memory bounded.
    #[inline]
    pub fn flush_if_large(&mut self, output: ByteOutput) -> Result<(), Error> {
        if self.bytes(output).len() >= LARGE {
            self.output.flush()?;
        }
        Ok(())
    }

    #[inline]
    fn encode(&mut self, index: usize, record: &Record) -> Result<(), Error> {
        let buffer = &mut self.output.0[index].bytes;
        if buffer.len() < LARGE && self.encoders[index].try_fast_path(record, buffer) {
            return Ok(());
        }
        self.encode_any(index, record)
    }

    fn encode_any(&mut self, index: usize, record: &Record) -> Result<(), Error> {
        self.flush_if_large(ByteOutput(index))?;
        let output = &mut *self.output;
        self.encoders[index].encode_in_parts(record, &mut OneOutput { output, index })
    }
}

struct OneOutput<'a, 'b> {
    output: &'a mut Output<'b, Emitted>,
    index: usize,
}

impl Parts for OneOutput<'_, '_> {
    #[inline]
    fn buffer(&mut self) -> &mut Vec<u8> {
        &mut self.output.0[self.index].bytes
    }

    fn pass_on(&mut self) -> Result<(), Error> {
        Ok(self.output.flush()?)
    }
}

impl fmt::Debug for Emitter<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Emitter").finish_non_exhaustive()
    }
}
