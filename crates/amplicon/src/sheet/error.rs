//! What can be wrong with a sample sheet.

use std::fmt;

use strandkit_align::pattern::PatternError;

use super::SampleSheet;

/// Why a sample sheet cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SheetError {
    /// The file cannot be read as text.
    #[error(transparent)]
    Unreadable(#[from] strandkit_intake::Error),
    /// The file of this name is longer than [`SampleSheet::MAX_LEN`].
    #[error(
        "{0}: a sample sheet has at most {limit} MiB; check that this is the right file",
        limit = SampleSheet::MAX_LEN >> 20
    )]
    TooLong(String),
    /// The file of this name has no row for a sample.
    #[error("{0}: the sheet has no samples; obimultiplex --template prints an example")]
    NoSamples(String),
    /// A line is at fault.
    #[error("{file}, line {line}: {problem}")]
    #[non_exhaustive]
    Line {
        /// The name of the sheet.
        file: String,
        /// Counted from 1, comments and blank lines included.
        line: u64,
        /// What is wrong there.
        problem: SheetProblem,
    },
}

/// What is wrong with a line of a sample sheet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum SheetProblem {
    #[error(
        "the header has no column {0}; it needs experiment, sample, sample_tag, forward_primer \
         and reverse_primer"
    )]
    MissingColumn(&'static str),
    #[error("two columns are named {0:?}; rename or remove one")]
    RepeatedColumn(String),
    #[error(
        "the row has {found} cells but the header has {expected}; check that the file is whole, \
         and quote cells that hold the separator"
    )]
    RowWidth { expected: usize, found: usize },
    #[error(
        "a quoted cell is not closed just before a separator or the end of a line; \
         add the closing quote, and double any quote inside the cell"
    )]
    UnclosedQuote,
    #[error("this sample stands above the header; move the header to the top")]
    SampleAboveHeader,
    #[error("the row starts with {0:?}; a setting starts with @param, and a comment with #")]
    NotParameter(String),
    #[error("a setting is @param,NAME,VALUE or, if it names no side, @param,NAME,PRIMER,VALUE")]
    ParameterCells,
    #[error("{name} cannot be {value:?}; it takes {expected}")]
    ParameterValue {
        name: String,
        value: String,
        expected: &'static str,
    },
    #[error("tag_indels is {indels}, but must be less than the tags' length, {length}")]
    TooManyTagIndels { indels: usize, length: usize },
    #[error(
        "expected 6 words (experiment, sample, tags, two primers and F) but found {0}; if this is \
         a table, give it the header experiment,sample,sample_tag,forward_primer,reverse_primer"
    )]
    LegacyFields(usize),
    #[error("what follows the @ is not a list of annotations; write each as key=value;")]
    LegacyAnnotations,
    #[error("a sheet without a header has no quoted words; remove the quotes, or make it a table")]
    LegacyQuote,
    #[error("the sample has no name")]
    NoSampleName,
    #[error("the {0} primer is empty")]
    NoPrimer(&'static str),
    #[error("in the {side} primer, {cause}")]
    Primer {
        side: &'static str,
        cause: PatternError,
    },
    #[error("with indels a primer has only letters, but {0:?} has more; use IUPAC codes")]
    PatternWithIndels(String),
    #[error("with indels a primer has at most {limit} bases, not {0}", limit = SampleSheet::MAX_INDEL_PRIMER_LEN)]
    LongPrimerWithIndels(usize),
    #[error(
        "a tag has only the letters A, C, G and T, not {0:?}; write FORWARD:REVERSE or one tag"
    )]
    TagLetter(char),
    #[error("a tag has at most {limit} bases, not {0}", limit = SampleSheet::MAX_TAG_LEN)]
    TagTooLong(usize),
    #[error(
        "the {side} tag has {found} bases, but that of line {first_line} has {expected}; \
         all tags of one primer pair have the same length on a side"
    )]
    TagLength {
        side: &'static str,
        expected: usize,
        found: usize,
        first_line: u64,
    },
    #[error(
        "line {first_line} already has the tags {pair} with these primers; change or remove one"
    )]
    RepeatedTags { pair: String, first_line: u64 },
}

/// A line of a sample sheet that may not do what was meant. It displays with its file and line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SheetWarning {
    pub(super) file: String,
    pub(super) line: u64,
    pub(super) doubt: Doubt,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    UnknownParameter(String),
    UnknownPrimer(String),
    NearlyParameter(String),
    UnfinishedPair,
    SameMarker { first_line: u64 },
    CutPrimer { whole_line: u64 },
}

impl fmt::Display for SheetWarning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, line {}: ", self.file, self.line)?;
        match &self.doubt {
            Doubt::UnknownParameter(name) => write!(
                out,
                "the setting {name:?} is unknown and has no effect; the settings are \
                 primer_mismatches, indels, matching, spacer, tag_delimiter and tag_indels"
            ),
            Doubt::UnknownPrimer(primer) => write!(
                out,
                "no sample has the primer {primer:?}, so the setting has no effect"
            ),
            Doubt::NearlyParameter(cell) => write!(
                out,
                "the row is skipped as a title; a setting starts with @param, not {cell:?}"
            ),
            Doubt::UnfinishedPair => out.write_str(
                "an annotation that does not end in ; is ignored, here and on any later line",
            ),
            Doubt::SameMarker { first_line } => write!(
                out,
                "these primers bind like those of line {first_line}, whose samples will get all \
                 the reads; write both pairs the same way"
            ),
            Doubt::CutPrimer { whole_line } => write!(
                out,
                "the last primer is only the start of that of line {whole_line}; \
                 check that the file is whole"
            ),
        }
    }
}
