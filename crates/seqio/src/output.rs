//! Output files that appear whole or not at all.

mod background;
mod bgzf;
mod distinct;
mod gzip;
mod set;
mod staging;
mod target;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use strandkit_intake::is_standard;

pub use distinct::check_distinct;
pub use set::FileSet;
pub use staging::discard_unfinished;
pub use target::is_descriptor;

use crate::Error;
use gzip::Gzip;
use staging::Staged;
use target::Target;

/// A file that is written under a temporary name and takes its own on [`commit`](Self::commit).
///
/// If it is dropped before that, nothing is left, and an older file of that name is untouched.
/// Standard output (`-`), pipes and devices are written directly.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("table.tsv");
/// let mut file = strandkit_seqio::OutputFile::create(&path)?;
/// file.write_bytes(b"Start\tEnd\n")?;
/// assert!(!path.exists());
/// file.commit()?;
/// assert!(path.exists());
/// # Ok::<_, Box<dyn std::error::Error>>(())
/// ```
#[must_use = "nothing appears under the file's name until `commit`"]
pub struct OutputFile {
    name: String,
    stream: Stream,
    staged: Option<Staged>,
    /// Bytes are missing, so the file must never be committed.
    has_failed: bool,
}

/// When and how an output is compressed.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Compression {
    pub(crate) always: bool,
    pub(crate) workers: usize,
    pub(crate) level: Option<u8>,
}

impl Compression {
    fn applies_to(self, path: &Path) -> bool {
        let ending = path.extension().unwrap_or_default();
        self.always || ending.eq_ignore_ascii_case("gz")
    }
}

enum Stream {
    Plain(BufWriter<Target>),
    Gzip(Gzip),
}

impl OutputFile {
    /// Starts a file. A name ending in `.gz` is compressed, on the writing thread.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::with_compression(path, false, 0)
    }

    /// Starts a file that is compressed if its name ends in `.gz` or `always` is set.
    ///
    /// The gzip is BGZF, made by this many `workers`, or by the writing thread for 0. Its bytes
    /// depend only on the content.
    pub fn with_compression(
        path: impl AsRef<Path>,
        always: bool,
        workers: usize,
    ) -> Result<Self, Error> {
        let compression = Compression {
            always,
            workers,
            level: None,
        };
        Self::start(path.as_ref(), compression)
    }

    pub(crate) fn start(path: &Path, compression: Compression) -> Result<Self, Error> {
        let name = display_name(path, "standard output");
        let (target, staged) = Target::open(path).map_err(|cause| failure(&name, cause))?;
        let stream = if compression.applies_to(path) {
            Stream::Gzip(Gzip::new(target, compression).map_err(|cause| failure(&name, cause))?)
        } else {
            Stream::Plain(BufWriter::with_capacity(64 << 10, target))
        };
        Ok(OutputFile {
            name,
            stream,
            staged,
            has_failed: false,
        })
    }

    /// Writes all of `bytes`. Unlike the methods of [`Write`], its error names the file.
    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write_all(bytes)
            .map_err(|cause| failure(&self.name, cause))
    }

    /// Turns the error of a [`Write`] method into one that names this file.
    pub fn error(&self, cause: io::Error) -> Error {
        failure(&self.name, cause)
    }

    /// Writes what is buffered and puts the file under its name.
    pub fn commit(self) -> Result<(), Error> {
        Self::commit_all([self])
    }

    /// Commits files that belong together. None takes its name until all are written whole.
    pub fn commit_all(files: impl IntoIterator<Item = OutputFile>) -> Result<(), Error> {
        staging::rename_all(close_all(files)?)
    }

    /// Hands all the bytes to the target.
    fn finish(self) -> Result<(String, Target, Option<Staged>), Error> {
        let target = match self.stream {
            _ if self.has_failed => Err(io::Error::other("an earlier write failed")),
            Stream::Plain(buffered) => buffered
                .into_inner()
                .map_err(io::IntoInnerError::into_error),
            Stream::Gzip(gzip) => gzip.finish(),
        };
        let mut target = target.map_err(|cause| failure(&self.name, cause))?;
        target.end();
        Ok((self.name, target, self.staged))
    }
}

/// No file is waited for until all are finished, since one program may read two as pipes.
fn close_all(files: impl IntoIterator<Item = OutputFile>) -> Result<Vec<Staged>, Error> {
    let finished: Result<Vec<_>, _> = files.into_iter().map(OutputFile::finish).collect();
    let mut all_staged = Vec::new();
    for (name, target, staged) in finished? {
        target.close().map_err(|cause| failure(&name, cause))?;
        all_staged.extend(staged);
    }
    Ok(all_staged)
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.stream {
            Stream::Plain(buffered) => buffered.write_all(bytes),
            Stream::Gzip(gzip) => gzip.write_all(bytes),
        };
        self.has_failed |= written.is_err();
        written.map(|()| bytes.len())
    }

    /// Compressed output keeps its unfinished block, so that its bytes do not depend on flushes.
    fn flush(&mut self) -> io::Result<()> {
        match &mut self.stream {
            Stream::Plain(buffered) => buffered.flush(),
            Stream::Gzip(_) => Ok(()),
        }
    }
}

impl fmt::Debug for OutputFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OutputFile")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}

fn failure(name: &str, cause: io::Error) -> Error {
    Error::Output {
        name: name.to_owned(),
        cause,
    }
}

pub(crate) fn display_name(path: &Path, standard: &str) -> String {
    if is_standard(path) {
        standard.to_owned()
    } else {
        path.display().to_string()
    }
}
