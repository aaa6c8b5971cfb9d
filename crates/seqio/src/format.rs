//! The input formats. Each is a cutter, which the reader runs, and a parser, which workers run.

mod bam;
mod csv;
mod detect;
mod ecopcr;
mod fasta;
mod fastq;
mod flat;
mod title;

use std::fmt::Debug;

use strandkit_dna::ByteSet;
use strandkit_intake::{Input, RowLimit};

pub(crate) use detect::detect;
pub use title::TITLE_LIMIT;
pub(crate) use title::split_title;

use crate::block::Origin;
use crate::{Block, Error, Problem, ReadOptions};

/// The longest CSV row, ecoPCR row or BAM record that is read, in bytes: 1 GiB.
pub const ROW_LIMIT: usize = strandkit_intake::Table::MAX_ROW_LEN;

/// What a sequence may hold: nucleotide and amino-acid codes, gaps, stops and unknowns.
pub(crate) const SYMBOLS: ByteSet = ByteSet::of(b"-.[]*?~")
    .with_range(b'A', b'Z')
    .with_range(b'a', b'z');

/// A format that a [`Reader`](crate::Reader) takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// FASTA.
    Fasta,
    /// FASTQ, wrapped or not.
    Fastq,
    /// An EMBL flat file.
    Embl,
    /// A GenBank flat file.
    GenBank,
    /// The output of ecoPCR, version 1 or 2.
    EcoPcr,
    /// A table with `id` and `sequence` columns, separated by commas, semicolons or tabs.
    Csv,
    /// Unaligned BAM.
    Bam,
}

/// How one file is read.
pub(crate) struct Syntax {
    pub(crate) cutter: Box<dyn Cutter>,
    pub(crate) parser: Box<dyn Parser>,
    pub(crate) has_qualities: bool,
    /// The line on which the input now stands, or 0 if it is not text.
    pub(crate) line: u64,
}

impl Format {
    /// Reads the file's header, if the format has one.
    pub(crate) fn start(self, input: &mut Input, options: &ReadOptions) -> Result<Syntax, Error> {
        if self != Format::Bam {
            input.require_text()?;
        }
        Ok(match self {
            Format::Fasta => fasta::syntax(),
            Format::Fastq => fastq::syntax(input, options)?,
            Format::Embl => flat::syntax(&flat::EMBL),
            Format::GenBank => flat::syntax(&flat::GENBANK),
            Format::EcoPcr => ecopcr::syntax(input)?,
            Format::Csv => csv::syntax(input)?,
            Format::Bam => bam::syntax(input)?,
        })
    }
}

/// How far a cutter has got in a block.
#[derive(Debug, Default)]
pub(crate) struct Cursor {
    /// The end of the last whole record. The text after it starts the next block.
    pub(crate) cut: usize,
    /// The line that starts at `cut`.
    pub(crate) line: u64,
    /// The text before this need not be searched again. It is 0 in a new block.
    pub(crate) scanned: usize,
    /// No more text will come. Text then ends with a newline, and must all be cut or refused.
    pub(crate) at_end: bool,
    /// That last newline was not in the file.
    pub(crate) added_newline: bool,
}

/// Finds whole records. A file's own cutter runs on one thread at a time, so it does little.
pub(crate) trait Cutter: Send {
    /// Adds a span for each whole record after `cursor.cut`.
    /// It is called again each time the text grows.
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error>;

    /// If `text` is the start of a record, and ends in lines of symbols that are joined, gives its
    /// last byte. Joined lines may then be appended in place of a final newline.
    fn last_of_joined(&self, _text: &[u8]) -> Option<u8> {
        None
    }

    /// Goes on after such lines. The text has this length, and ends as the last of them did.
    fn pass_joined(&mut self, _len: usize, _newlines: u64) {}
}

/// What is left to know of some lines once they are joined.
#[derive(Debug, Clone, Copy)]
pub(crate) struct JoinedLines {
    pub(crate) newlines: u64,
    /// The last byte of the lines: a symbol or a newline.
    pub(crate) last: u8,
}

/// Checks a record as cut and completes its span. It may rewrite the record's own bytes, and
/// append to the block's text.
pub(crate) trait Parser: Debug + Send + Sync {
    fn parse(&self, block: &mut Block, index: usize) -> Result<(), Error>;

    /// A fast path: parses records from `first` for as long as nothing about them is odd, and
    /// returns the index at which it stopped.
    fn parse_fast(&self, _block: &mut Block, first: usize) -> usize {
        first
    }

    /// Where a record seems to start in text from the middle of a file, after its first line end,
    /// and a new cutter to go on from there. That cutter must not change the text.
    fn guess_start(&self, _text: &[u8]) -> Option<(usize, Box<dyn Cutter>)> {
        None
    }
}

fn check_row_length(length: usize, line: u64, origin: &Origin) -> Result<(), Error> {
    if length > ROW_LIMIT {
        return Err(origin.error(line, b"", Problem::RowTooLong));
    }
    Ok(())
}

/// Checks a row of text whose end has not been read yet.
fn check_open_row(
    limit: &mut RowLimit,
    length: usize,
    line: u64,
    origin: &Origin,
) -> Result<(), Error> {
    if limit.is_passed(line, length) {
        return Err(origin.error(line, b"", Problem::RowTooLong));
    }
    Ok(())
}

pub(crate) fn check_qualities(qualities: &[u8], bases: usize) -> Result<(), Problem> {
    if let Some(position) = ByteSet::GRAPHIC.first_outside(qualities) {
        return Err(Problem::Quality(qualities[position]));
    }
    if qualities.len() != bases {
        let qualities = qualities.len();
        return Err(Problem::QualityCount { bases, qualities });
    }
    Ok(())
}

pub(crate) fn count_lines(text: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', text).count() as u64
}
