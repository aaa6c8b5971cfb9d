//! What can go wrong on the way in.

use std::{fmt, io};

use crate::compression::{MAX_LAYERS, MAX_WINDOW_LOG};
use crate::table::MAX_PREAMBLE_LINES;
use crate::{Binary, Compression, Header};

/// A failure to read an input, with its name and, where known, the line.
///
/// The [`io::Error`]s of an [`Input`](crate::Input) wrap one of these, so they name the file too.
#[derive(Debug, thiserror::Error)]
pub struct Error {
    name: String,
    line: Option<u64>,
    kind: ErrorKind,
}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not open or read the file.
    #[error("{0}; check the path and its permissions")]
    Io(io::Error),
    /// The path is a URL.
    #[error("URLs are not read; download the file first, or pipe it to standard input")]
    Url,
    /// The compressed data stops before its end.
    #[error("the {0} data is truncated; copy or download the file again")]
    Truncated(Compression),
    /// The compressed data cannot be decoded, fails its checksum, or is followed by other bytes.
    #[error("the {0} data is corrupt ({1}); copy or download the file again")]
    Corrupt(Compression, String),
    /// UTF-16 text holds half a character.
    #[error("the UTF-16 text is truncated or damaged; save the file again as UTF-8")]
    BrokenUtf16,
    /// Text was expected.
    #[error("this is {0}, not text; {advice}", advice = .0.advice())]
    NotText(Binary),
    /// A line or row is longer than this many bytes.
    #[error("the line is longer than the limit of {} MiB; check that this is the right file", .0 >> 20)]
    LineTooLong(usize),
    /// No line near the top of a table has all of these columns.
    #[error("found no header row with the columns {} within the limit of {MAX_PREAMBLE_LINES} lines above it; add one, separated by commas, semicolons or tabs", .0.join(", "))]
    NoHeader(Vec<String>),
    /// Two columns of a table have this name.
    #[error("two columns are named {0:?}; rename or remove one")]
    RepeatedColumn(String),
    /// A row does not fit the header.
    #[error(
        "the row has {found} cells but the header has {expected}; check that the file is whole, \
         and quote cells that hold the separator"
    )]
    RowWidth {
        /// Columns in the header.
        expected: usize,
        /// Cells in the row.
        found: usize,
    },
    /// A quoted cell runs to the end of the table.
    #[error(
        "a quoted cell is never closed; check that the file is whole, or add the closing quote"
    )]
    UnclosedQuote,
    /// A directory holds no sequence file.
    #[error(
        "no file in this directory has a sequence extension such as .fasta or .fastq.gz; name the files instead"
    )]
    NoSequenceFiles,
    /// The system refuses the memory that the input needs.
    #[error("out of memory; allow the run more memory")]
    OutOfMemory,
    /// The content is still compressed after several rounds of decompression.
    #[error(
        "the file is compressed in more than the limit of {MAX_LAYERS} layers; unpack it first"
    )]
    TooManyLayers,
    /// A valid Zstandard frame asks for more memory than is ever given.
    #[error(
        "the zstd window needs more memory than the limit of {} GiB; unpack the file with \
         `zstd -d --memory`",
        1_u64 << MAX_WINDOW_LOG >> 30
    )]
    WindowTooLarge,
    /// The header row does not end within [`Header::SEARCH_LEN`] bytes.
    #[error(
        "the header row ends past the limit of {} MiB; leave out some columns, or check the \
         file's line ends",
        Header::SEARCH_LEN >> 20
    )]
    HeaderTooLong,
}

impl Error {
    pub(crate) fn new(name: impl Into<String>, kind: ErrorKind) -> Self {
        Self {
            name: name.into(),
            line: None,
            kind,
        }
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.line = Some(line);
        self
    }

    /// Recovers the error behind a failed read of an [`Input`](crate::Input). Any other I/O error
    /// is put down to the file `name`.
    pub fn from_io(name: &str, error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|error: io::Error| {
            let kind = error
                .downcast()
                .unwrap_or_else(|error: io::Error| match error.kind() {
                    io::ErrorKind::OutOfMemory => ErrorKind::OutOfMemory,
                    _ => ErrorKind::Io(error),
                });
            Self::new(name, kind)
        })
    }

    /// The name of the input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.name, self.kind),
            None => write!(f, "{}: {}", self.name, self.kind),
        }
    }
}

impl ErrorKind {
    /// Wraps the cause, so that it can pass through layers of [`io::Read`].
    pub(crate) fn into_io(self) -> io::Error {
        io::Error::new(self.io_kind(), self)
    }

    // Never `UnexpectedEof`, which some readers take for a clean end.
    fn io_kind(&self) -> io::ErrorKind {
        match self {
            Self::Io(error) if error.kind() != io::ErrorKind::UnexpectedEof => error.kind(),
            _ => io::ErrorKind::InvalidData,
        }
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.kind.io_kind(), error)
    }
}
