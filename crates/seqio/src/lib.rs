//! Fast, strict reading and writing of sequence files.
//!
//! A [`Reader`] takes any [`Format`] and compression, recognised by content. Each [`Record`]
//! borrows from a [`Block`] of the input, so nothing is allocated per record.
//!
//! ```
//! use strandkit_seqio::{Reader, Writer};
//!
//! # let folder = tempfile::tempdir()?;
//! # let (input, output) = (folder.path().join("in.fasta"), folder.path().join("out.fasta"));
//! # std::fs::write(&input, ">a count=2;\nGATTACA\n>b\nAC\n")?;
//! let mut reader = Reader::open(&input)?;
//! let mut writer = Writer::create(&output)?;
//! while let Some(mut record) = reader.next_record()? {
//!     if record.len() >= 5 {
//!         record.reverse_complement()?;
//!         writer.write(&record)?;
//!     }
//! }
//! writer.commit()?;
//! assert_eq!(std::fs::read_to_string(&output)?, ">a {\"count\":2}\ntgtaatc\n");
//! # Ok::<_, Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Reader::sift`] does the same on many threads, and a [`Driver`] runs workers of your own,
//! which may emit any records or bytes.
//!
//! The features `bio` and `noodles` add `TryFrom` conversions from a [`Record`] to the FASTA and
//! FASTQ records of those crates, and from theirs to a [`RecordBuf`].

mod block;
mod driver;
mod error;
mod format;
#[cfg(any(feature = "bio", feature = "noodles"))]
mod interop;
mod output;
mod pairs;
mod place;
mod reader;
mod record;
mod sift;
mod warning;
mod writer;

pub use block::Block;
pub use driver::{
    Batch, ByteOutput, ByteSink, Driver, Emitter, FileSetOutput, RecordOutput, Worker,
};
pub use error::{Error, Problem};
pub use format::{Format, ROW_LIMIT, TITLE_LIMIT};
pub use output::{FileSet, OutputFile, check_distinct, discard_unfinished, is_descriptor};
pub use pairs::{PairReader, mate_paths};
pub use place::Place;
pub use reader::{LONG_RECORD, ReadOptions, Reader};
pub use record::{Record, RecordBuf};
pub use strandkit_annotations::{Annotations, TitleSyntax, Value};
pub use strandkit_pipeline::{Output, Pipeline};
pub use warning::Warning;
pub use writer::{Draft, Encoder, OutputFormat, TitleStyle, WriteOptions, Writer};
