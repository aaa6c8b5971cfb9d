//! The ways to write hits.

mod alignment;
mod name;
mod number;
mod rows;

use std::path::Path;

use strandkit_align::{Scoring, Wavefront};
use strandkit_pipeline::{Error, Output};

use super::Search;
use super::subject::Subject;
use super::warning::Warnings;
use crate::{COLUMNS, Hit};

/// A worker holds no more text than about this, however long or many its hits are.
const MOST_TEXT: usize = 2 << 20;

/// How [`Search::run`] writes hits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A tab-separated table of the [`COLUMNS`], under one header line.
    #[default]
    Tsv,
    /// BED12, with the arms as blocks.
    Bed,
    /// GFF3, with an `inverted_repeat` feature for each hit, and a `region` for a ring.
    Gff3,
    /// The paired arms, drawn for a reader.
    Alignment,
}

impl Format {
    /// The format that a file's extension asks for, which may stand before a `.gz`.
    ///
    /// ```
    /// use strandkit_palindromes::Format;
    /// assert_eq!(Format::for_path("hits.GFF.gz"), Format::Gff3);
    /// assert_eq!(Format::for_path("hits.txt"), Format::Tsv);
    /// ```
    pub fn for_path(path: impl AsRef<Path>) -> Self {
        let name = path.as_ref().to_string_lossy().to_ascii_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        match name.rsplit_once('.').map(|(_, extension)| extension) {
            Some("bed" | "bed12") => Self::Bed,
            Some("gff" | "gff3") => Self::Gff3,
            Some("aln" | "alignment") => Self::Alignment,
            _ => Self::Tsv,
        }
    }

    pub(super) fn header(self) -> String {
        match self {
            Self::Tsv => COLUMNS.join("\t") + "\n",
            Self::Gff3 => "##gff-version 3\n".to_owned(),
            Self::Bed | Self::Alignment => String::new(),
        }
    }

    /// About how many bytes a hit takes, apart from its record's name.
    pub(super) fn size_of(self, hit: &Hit) -> usize {
        match self {
            Self::Tsv => 32 + hit.span().len(),
            Self::Bed | Self::Gff3 => 80,
            Self::Alignment => 100 + 4 * hit.left().len(),
        }
    }
}

/// What a worker makes of one batch.
#[derive(Default)]
pub(super) struct Written {
    pub(super) text: Vec<u8>,
    pub(super) warnings: Warnings,
}

/// One thread's memory for turning hits into text.
#[derive(Clone)]
pub(super) struct Formatter<'a> {
    search: &'a Search,
    format: Format,
    /// The current record's name, as the format has to spell it.
    name: Vec<u8>,
    wavefront: Wavefront,
}

impl<'a> Formatter<'a> {
    pub(super) fn new(search: &'a Search, format: Format) -> Self {
        Self {
            search,
            format,
            name: Vec::new(),
            wavefront: Wavefront::new(Scoring::EDIT),
        }
    }

    /// Turns to a record that has hits, and appends what stands before them.
    pub(super) fn begin_record(&mut self, subject: &Subject, written: &mut Written) {
        self.name.clear();
        if let Some(warning) = name::spell(subject.name, self.format, &mut self.name) {
            written.warnings.add(warning);
        }
        if self.format == Format::Gff3 {
            rows::gff3_region(subject, &self.name, &mut written.text);
        }
    }

    /// Appends hits of the current record.
    pub(super) fn write(
        &mut self,
        subject: &Subject,
        hits: impl Iterator<Item = Hit>,
        written: &mut Output<Written>,
    ) -> Result<(), Error> {
        let (search, name) = (self.search, &self.name[..]);
        for hit in hits {
            match self.format {
                Format::Tsv => rows::tsv(&hit, name, subject.bases, written)?,
                Format::Bed => rows::bed(&hit, name, &mut written.text),
                Format::Gff3 => rows::gff3(&hit, name, &mut written.text),
                Format::Alignment => {
                    alignment::draw(&hit, search, subject, &mut self.wavefront, written)?;
                }
            }
            flush_if_full(written)?;
        }
        Ok(())
    }
}

#[inline]
fn flush_if_full(written: &mut Output<Written>) -> Result<(), Error> {
    if written.text.len() < MOST_TEXT {
        Ok(())
    } else {
        written.flush()
    }
}
