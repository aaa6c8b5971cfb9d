//! Where a driver writes, and what waits to be written there.

use std::path::{Path, PathBuf};

use crate::{Encoder, Error, FileSet, OutputFile, Writer};

/// Stands for a [`Writer`] in the calls of a worker.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RecordOutput(pub(super) usize);

/// Stands for a [`ByteSink`] in the calls of a worker.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ByteOutput(pub(super) usize);

/// Stands for a [`FileSet`] in the calls of a worker.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FileSetOutput(pub(super) usize);

/// Takes the bytes that workers emit, in input order and on one thread at a time.
pub trait ByteSink: Send {
    /// Takes all that one batch emitted, or all up to a flush. `bytes` is never empty.
    fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Error>;
}

impl ByteSink for OutputFile {
    fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        OutputFile::write_bytes(self, bytes)
    }
}

impl ByteSink for Vec<u8> {
    fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Outputs<'a>(Vec<Destination<'a>>);

enum Destination<'a> {
    Writer(&'a mut Writer),
    Sink(&'a mut dyn ByteSink),
    Files(&'a mut FileSet),
}

/// What one batch emitted, with a buffer for each output.
#[derive(Default)]
pub(super) struct Emitted(pub(super) Vec<Buffer>);

#[derive(Default)]
pub(super) struct Buffer {
    pub(super) bytes: Vec<u8>,
    /// For a set of files: each file in turn, and where its bytes start.
    runs: Vec<(PathBuf, usize)>,
    spare_paths: Vec<PathBuf>,
}

impl Buffer {
    /// The bytes from here on go to this file.
    pub(super) fn turn_to(&mut self, path: &Path) {
        let current = self.runs.last().map(|(current, _)| current.as_os_str());
        if current != Some(path.as_os_str()) {
            let mut copy = self.spare_paths.pop().unwrap_or_default();
            path.clone_into(&mut copy);
            self.runs.push((copy, self.bytes.len()));
        }
    }

    fn write_to(&mut self, files: &mut FileSet) -> Result<(), Error> {
        let starts = self.runs.iter().map(|&(_, start)| start);
        let ends = starts.skip(1).chain([self.bytes.len()]);
        for ((path, start), end) in self.runs.iter().zip(ends) {
            files.write_encoded(path, &self.bytes[*start..end])?;
        }
        // A long record is written in parts, so the last file stays current.
        let current = self.runs.pop().map(|(path, _)| (path, 0));
        let used = self.runs.drain(..).map(|(path, _)| path);
        self.spare_paths.extend(used);
        self.runs.extend(current);
        Ok(())
    }
}

impl<'a> Outputs<'a> {
    pub(super) fn add_writer(&mut self, writer: &'a mut Writer) -> RecordOutput {
        RecordOutput(self.add(Destination::Writer(writer)))
    }

    pub(super) fn add_sink(&mut self, sink: &'a mut dyn ByteSink) -> ByteOutput {
        ByteOutput(self.add(Destination::Sink(sink)))
    }

    pub(super) fn add_files(&mut self, files: &'a mut FileSet) -> FileSetOutput {
        FileSetOutput(self.add(Destination::Files(files)))
    }

    fn add(&mut self, destination: Destination<'a>) -> usize {
        self.0.push(destination);
        self.0.len() - 1
    }

    /// One for each output, though a sink of bytes has no use for its own.
    pub(super) fn encoders(&self) -> Vec<Encoder> {
        let encoder = |destination: &Destination| match destination {
            Destination::Writer(writer) => writer.encoder(),
            Destination::Sink(_) => Encoder::default(),
            Destination::Files(files) => files.encoder(),
        };
        self.0.iter().map(encoder).collect()
    }

    /// Leaves `emitted` empty.
    pub(super) fn write(&mut self, emitted: &mut Emitted) -> Result<(), Error> {
        for (destination, buffer) in self.0.iter_mut().zip(&mut emitted.0) {
            match destination {
                _ if buffer.bytes.is_empty() => {}
                Destination::Writer(writer) => writer.write_encoded(&buffer.bytes)?,
                Destination::Sink(sink) => sink.write_bytes(&buffer.bytes)?,
                Destination::Files(files) => buffer.write_to(files)?,
            }
            buffer.bytes.clear();
        }
        Ok(())
    }
}
