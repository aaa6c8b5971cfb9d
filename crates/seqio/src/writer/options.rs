use std::path::Path;

use super::{Encoder, Writer};
use crate::output::Compression;
use crate::{Error, FileSet, OutputFile};

/// A format that a [`Writer`] writes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// FASTA, in lines of 60.
    Fasta,
    /// FASTQ, with quality 40 where a record has none.
    Fastq,
    /// A JSON array of objects.
    Json,
}

impl OutputFormat {
    pub(super) fn suiting(has_qualities: bool) -> Self {
        if has_qualities {
            OutputFormat::Fastq
        } else {
            OutputFormat::Fasta
        }
    }
}

/// How annotations are spelled in FASTA and FASTQ titles.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TitleStyle {
    /// `{"count":2}`
    #[default]
    Json,
    /// `count=2; `
    Legacy,
}

/// How a [`Writer`] writes. The defaults give the bytes that OBITools writes.
///
/// ```no_run
/// use strandkit_seqio::{OutputFormat, WriteOptions};
///
/// let writer = WriteOptions::new().format(Some(OutputFormat::Fasta)).verbatim(true).create("-")?;
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct WriteOptions {
    encoder: Encoder,
    compression: Compression,
}

impl WriteOptions {
    /// The defaults: JSON titles, lower case, and FASTQ if the input has qualities.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the format. With `None` it is FASTQ if the first input has qualities, else FASTA.
    pub fn format(mut self, format: Option<OutputFormat>) -> Self {
        self.encoder.format = format;
        self
    }

    /// Chooses how titles spell annotations.
    pub fn title_style(mut self, style: TitleStyle) -> Self {
        self.encoder.title_style = style;
        self
    }

    /// Keeps letter case, and the titles whose annotations were not changed. An unchanged record is copied byte for byte if its
    /// reader [kept the layout](crate::ReadOptions::keep_layout).
    pub fn verbatim(mut self, verbatim: bool) -> Self {
        self.encoder.verbatim = verbatim;
        self
    }

    /// Leaves out records whose sequence is empty.
    pub fn skip_empty(mut self, skip_empty: bool) -> Self {
        self.encoder.skip_empty = skip_empty;
        self
    }

    /// Compresses with gzip even if the name does not end in `.gz`.
    pub fn compress(mut self, compress: bool) -> Self {
        self.compression.always = compress;
        self
    }

    /// The number of workers that compress. With 0, the default, the writing thread does.
    pub fn compression_workers(mut self, threads: usize) -> Self {
        self.compression.workers = threads;
        self
    }

    /// How hard gzip tries, from 1, the fastest, to 12, the smallest. Other levels count as the
    /// nearest of these. With `None` it is 5.
    pub fn gzip_level(mut self, level: Option<u8>) -> Self {
        self.compression.level = level;
        self
    }

    /// Starts a set of files that are all written with these options.
    pub fn create_set(&self) -> FileSet {
        FileSet::new(self.encoder, self.compression)
    }

    /// Creates a file for other bytes than records, compressed as these options say.
    pub fn create_file(&self, path: impl AsRef<Path>) -> Result<OutputFile, Error> {
        OutputFile::start(path.as_ref(), self.compression)
    }

    /// Creates a file, or takes standard output for `-`.
    pub fn create(&self, path: impl AsRef<Path>) -> Result<Writer, Error> {
        let file = self.create_file(path)?;
        Ok(Writer {
            file,
            encoder: self.encoder,
            buffer: Vec::new(),
            is_started: false,
        })
    }
}
