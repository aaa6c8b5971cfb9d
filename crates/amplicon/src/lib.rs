//! Amplicons: what lies between two primers, in reads or in a genome.
//!
//! A [`Demultiplexer`] cuts amplicons out of reads, and gives each to the sample that its tags name
//! in a [`SampleSheet`]. A [`Pcr`] finds all that a pair of primers would amplify from a template.
//!
//! ```
//! use strandkit_amplicon::{Demultiplexer, SampleSheet};
//! use strandkit_seqio::{Error, RecordBuf};
//!
//! let sheet = "experiment,sample,sample_tag,forward_primer,reverse_primer\n\
//!              diet,wolf1,aatt:ggcc,TTAGATACCCCACTATGC,TAGAACAGGCTCCTCTAG";
//! let sheet = SampleSheet::read("plate.csv", sheet.as_bytes())?;
//! let bases = b"AATTTTAGATACCCCACTATGCGATTACACTAGAGGAGCCTGTTCTAGGCC";
//! let mut read = RecordBuf::new("read1", bases, None)?;
//!
//! let mut found = Vec::new();
//! Demultiplexer::new(&sheet)?.split(&read.as_record(), |amplicon, sample| {
//!     found.push((amplicon.sequence().to_vec(), sample.map(|sample| sample.name())));
//!     Ok::<_, Error>(())
//! })?;
//! assert_eq!(found, [(b"GATTACA".to_vec(), Some("wolf1"))]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod demultiplex;
mod letters;
mod pcr;
mod primer;
mod sheet;

pub use demultiplex::{Counts, Demultiplexer, Unidentified};
pub use pcr::{Pcr, PcrOptions};
pub use primer::Primer;
pub use sheet::{Sample, SampleSheet, SheetError, SheetProblem, SheetWarning};
pub use strandkit_align::pattern::PatternError;
