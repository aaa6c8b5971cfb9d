use std::io;

use strandkit_dna::NotNucleotide;

use crate::{Place, ROW_LIMIT, TITLE_LIMIT};

/// A failure to read or write sequences.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input could not be opened, read or decompressed.
    #[error(transparent)]
    Input(#[from] strandkit_intake::Error),
    /// An input holds something that it should not.
    #[error("{place}: {problem}")]
    Invalid {
        /// Where.
        place: Box<Place>,
        /// What.
        problem: Problem,
    },
    /// An output could not be created or written.
    #[error("cannot write {name}: {cause}; {}", output_advice(cause))]
    Output {
        /// The path as given, or "standard output".
        name: String,
        /// What the system said.
        #[source]
        cause: io::Error,
    },
    /// Writing this output would destroy an input.
    #[error("{output} is also the input ({input}); write to another file")]
    OutputIsInput {
        /// The output, as given.
        output: String,
        /// The input, as given.
        input: String,
    },
    /// Two outputs would overwrite each other.
    #[error("the outputs {0} and {1} are the same file; give each a name of its own")]
    SameOutput(String, String),
    /// A worker panicked.
    #[error(transparent)]
    Pipeline(#[from] strandkit_pipeline::Error),
    /// A caller's own [sink](crate::ByteSink) or [preparation](crate::ReadOptions::prepare) failed.
    #[error(transparent)]
    Other(Box<dyn std::error::Error + Send + Sync>),
}

/// What is wrong at the [`Place`] of an [`Error::Invalid`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// The content is in no known format.
    #[error(
        "the format is not recognised; expected FASTA, FASTQ, EMBL, GenBank, ecoPCR, BAM, or CSV \
         with id and sequence columns named near its top"
    )]
    UnknownFormat,
    /// A record should start here, with this mark.
    #[error("expected a title line starting with '{0}'; check the format, and the lines before")]
    NoTitle(char),
    /// A title is longer than [`TITLE_LIMIT`].
    #[error("the title is longer than the limit of {} MiB; check the file's line ends", TITLE_LIMIT >> 20)]
    TitleTooLong,
    /// A title given to [`RecordBuf::new`](crate::RecordBuf::new) is more than one line.
    #[error("the title holds a line break; remove it")]
    LineBreakInTitle,
    /// The title's annotations cannot be read.
    #[error(transparent)]
    Annotations(strandkit_annotations::Error),
    /// A sequence holds this byte.
    #[error(
        "{} in the sequence is not a nucleotide or amino-acid code; mend or remove the record",
        describe(*.0)
    )]
    Symbol(u8),
    /// A sequence cannot be complemented.
    #[error("{0}; only DNA and RNA have a complement, so filter this record out first")]
    NotNucleotide(NotNucleotide),
    /// A FASTQ record has no `+` line.
    #[error("the sequence is not followed by a '+' line and qualities; mend or remove the record")]
    NoSeparator,
    /// The text on a FASTQ `+` line is not the title's.
    #[error("the text after '+' is not the record's title; check that no lines are missing")]
    SeparatorDiffers,
    /// The qualities hold this byte.
    #[error(
        "{} is not a quality, which must be ASCII 33 to 126; mend or remove the record",
        describe(*.0)
    )]
    Quality(u8),
    /// There is not one quality for each base.
    #[error(
        "{bases} bases have {qualities} qualities; the file is cut or damaged, so copy it again"
    )]
    QualityCount {
        /// The length of the sequence.
        bases: usize,
        /// The number of qualities.
        qualities: usize,
    },
    /// The file ends inside a record.
    #[error("the file is truncated inside this record; copy or download it again")]
    Truncated,
    /// An EMBL or GenBank entry should start here, with this keyword.
    #[error("expected an entry starting with '{0}'; check the format, and the lines before")]
    NoEntry(&'static str),
    /// An EMBL or GenBank entry runs into the next.
    #[error("the entry is truncated: the next one starts before its '//'; download it again")]
    Unterminated,
    /// An entry, row or BAM record has no id.
    #[error("the record has no id; give it one, or remove it")]
    NoId,
    /// A row or BAM record is longer than [`ROW_LIMIT`].
    #[error(
        "the record is longer than the limit of {} GiB; check that the file is whole and its \
         quotes are closed, or use FASTA",
        ROW_LIMIT >> 30
    )]
    RowTooLong,
    /// A CSV row does not fit its header or leaves a quote open, or its text does not fit in memory.
    #[error(transparent)]
    Table(strandkit_intake::ErrorKind),
    /// An ecoPCR row has only this many columns.
    #[error(
        "the row has {0} columns, but ecoPCR writes 22 (20 in version 1); check that the file is whole"
    )]
    EcoPcrColumns(usize),
    /// The ecoPCR column with this key holds something else than a number.
    #[error("the column of {0} does not hold a number; mend or remove the row")]
    NotNumber(String),
    /// A later ecoPCR header contradicts the first.
    #[error(
        "this header has other primers or another mode than the first; give the ecoPCR files one by one"
    )]
    OtherPrimers,
    /// A BAM record is mapped to a reference.
    #[error(
        "the read is aligned, and only unaligned BAM is read; convert it with `samtools fastq`"
    )]
    Aligned,
    /// BAM data does not follow the format.
    #[error("the BAM data is damaged; check it with `samtools view`, or copy the file again")]
    DamagedBam,
    /// A record does not fit in memory.
    #[error("out of memory after {0} MiB of one record; allow the run more memory")]
    OutOfMemory(usize),
    /// The mates' file of this name ended before this record.
    #[error(
        "no mate is left in {0}; paired files must hold the same reads, so check that both are whole"
    )]
    NoMate(String),
    /// The mate at this place has another id.
    #[error(
        "the mate has another id ({0}); put the files back in step, or skip the check (--no-pair-check)"
    )]
    MateDiffers(Box<Place>),
    /// An interleaved input ends with a first mate.
    #[error(
        "the last read has no mate; interleaved input holds first and second mates in turn, so \
         check that it is whole"
    )]
    OddRead,
    /// The content is SAM.
    #[error("this is a SAM file, which is not read; convert it with `samtools fastq`")]
    Sam,
    /// An EMBL or GenBank file has no-break spaces where its layout needs plain ones.
    #[error(
        "the entry is laid out with no-break spaces, as when it is copied from a web page; \
         download the file instead, or replace them with spaces"
    )]
    NoBreakSpaces,
    /// A FASTA record has digits and no letter.
    #[error(
        "the record holds numbers and no sequence, as in a .qual file; give the FASTA or FASTQ file"
    )]
    OnlyNumbers,
    /// Qualities that were to be read at offset 64 hold this byte.
    #[error(
        "the quality {} is below ';', so the file is at offset 33; leave out --solexa \
         (and OBISOLEXA)",
        describe(*.0)
    )]
    NotSolexa(u8),
}

impl Problem {
    #[cold]
    pub(crate) fn at(self, place: Place) -> Error {
        Error::Invalid {
            place: Box::new(place),
            problem: self,
        }
    }
}

fn describe(byte: u8) -> String {
    match byte {
        b' ' | b'\t' => "white space".to_owned(),
        b'!'..=b'~' => format!("'{}'", char::from(byte)),
        _ => format!("the byte 0x{byte:02x}"),
    }
}

fn output_advice(cause: &io::Error) -> &'static str {
    use io::ErrorKind::*;
    match cause.kind() {
        StorageFull | QuotaExceeded | FileTooLarge => "make room, or write somewhere else",
        NotFound | NotADirectory => "create the folder first",
        IsADirectory => "name a file instead",
        _ => "check the path and its permissions",
    }
}
