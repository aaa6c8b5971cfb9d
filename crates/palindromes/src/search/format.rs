//! The ways to write hits.

mod alignment;
mod number;
mod rows;

use std::path::Path;

use strandkit_align::{Scoring, Wavefront};
use strandkit_pipeline::{Error, Output};

use super::Search;
use super::pairing::Pairing;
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
    /// GFF3, with an `inverted_repeat` feature for each hit.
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

/// One thread's memory for turning hits into text.
pub(super) struct Formatter<'a> {
    search: &'a Search,
    format: Format,
    wavefront: Wavefront,
}

impl<'a> Formatter<'a> {
    pub(super) fn new(search: &'a Search, format: Format) -> Self {
        let wavefront = Wavefront::new(Scoring::EDIT);
        Self {
            search,
            format,
            wavefront,
        }
    }

    /// Appends hits of one record.
    pub(super) fn write(
        &mut self,
        name: &[u8],
        sequence: &[u8],
        hits: impl Iterator<Item = Hit>,
        text: &mut Output<Vec<u8>>,
    ) -> Result<(), Error> {
        for hit in hits {
            match self.format {
                Format::Tsv => rows::tsv(&hit, name, sequence, text)?,
                Format::Bed => rows::bed(&hit, name, text),
                Format::Gff3 => rows::gff3(&hit, name, text),
                Format::Alignment => self.draw(&hit, name, &self.search.pairing(sequence), text)?,
            }
            flush_if_full(text)?;
        }
        Ok(())
    }

    fn draw(
        &mut self,
        hit: &Hit,
        name: &[u8],
        pairing: &Pairing,
        text: &mut Output<Vec<u8>>,
    ) -> Result<(), Error> {
        let wavefront = self.search.allows_indels().then_some(&mut self.wavefront);
        alignment::draw(hit, name, pairing, wavefront, text)
    }
}

#[inline]
fn flush_if_full(text: &mut Output<Vec<u8>>) -> Result<(), Error> {
    if text.len() < MOST_TEXT {
        Ok(())
    } else {
        text.flush()
    }
}
