//! Selects sequence records by length, count, id, annotations, quality, motifs, taxon or an expression.
//!
//! A [`Filter`] keeps the records that meet every [`Criterion`] it is given. In a simple loop:
//!
//! ```
//! use strandkit_filter::{Criterion, Filter};
//! use strandkit_seqio::{Reader, Writer};
//!
//! # let folder = tempfile::tempdir()?;
//! # let (input, output) = (folder.path().join("in.fasta"), folder.path().join("out.fasta"));
//! # std::fs::write(&input, ">a count=12;\nGATTACA\n>b count=2;\nGATTACA\n>c count=12;\nAC\n")?;
//! let mut filter = Filter::new([Criterion::length(5..), Criterion::expression("count > 10")?]);
//! let mut reader = Reader::open(&input)?;
//! let mut writer = Writer::create(&output)?;
//! while let Some(record) = reader.next_record()? {
//!     if filter.keeps(&record)? {
//!         writer.write(&record)?;
//!     }
//! }
//! writer.commit()?;
//! assert_eq!(std::fs::read_to_string(&output)?, ">a {\"count\":12}\ngattaca\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Filter::step`] shows the same on every core. An [`Orienter`] tells which way a read lies.

mod criterion;
mod error;
mod expectation;
mod expression;
mod filter;
mod id_list;
mod list_cell;
mod motif_list;
mod orient;
mod quality;
mod regexp;
mod tally;
mod warning;

pub use criterion::Criterion;
pub use error::Error;
pub use expression::{Expression, SyntaxError};
pub use filter::{Filter, PairedMode};
pub use id_list::IdList;
pub use motif_list::{MotifList, MotifListError};
pub use orient::Orienter;
pub use quality::expected_errors;
pub use regexp::RegexError;
pub use strandkit_align::pattern::{Pattern, PatternError, Strands, Tolerance};
pub use warning::Warning;
