//! Merges the two mates of a pair into one read, with the results of OBITools' `obipairing`.
//!
//! Shared 4-mers give the offset between the mates, and the bases around it are aligned under
//! scores that weigh both qualities. A pair whose overlap is long and clean enough becomes its
//! consensus; any other is joined by ten dots.
//!
//! ```
//! use strandkit_merge::{Merger, Settings};
//! use strandkit_seqio::{PairReader, Pipeline, ReadOptions, Writer};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("merged.fasta");
//! let forward = ReadOptions::new().read("R1", &b">a/1\nTTAGATACCCCACTAT\n"[..])?;
//! let reverse = ReadOptions::new().read("R2", &b">a/2\nGCTAAGCATAGTGGGGT\n"[..])?;
//! let (mut pairs, mut writer) = (PairReader::new(forward, reverse), Writer::create(&path)?);
//!
//! let merger = Merger::new(Settings::new().min_overlap(10))?;
//! let counts = merger.merge_all(&mut pairs, &Pipeline::default(), &mut writer)?;
//! writer.commit()?;
//! assert_eq!(counts.merged, 1);
//! assert!(std::fs::read_to_string(&path)?.ends_with("\nttagataccccactatgcttagc\n"));
//! # Ok::<_, Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Merger::merge`] takes a single pair.

mod aligner;
mod batch;
mod consensus;
mod counts;
mod diagonal;
mod error;
mod gapless;
mod merged;
mod merger;
mod path;
mod reads;
mod run;
mod scores;
mod settings;
mod symbols;
#[cfg(test)]
mod tests;
mod window;

pub use counts::Counts;
pub use error::Error;
pub use merged::{Merged, Outcome};
pub use merger::Merger;
pub use path::Direction;
pub use settings::{Search, Settings};

/// The most bases that a mate may have. Aligning takes time in proportion to the square of it.
pub const MAX_READ_LEN: usize = 10_000;
