//! Cleans nanopore reads without a reference.
//!
//! A [`Cleanup`] cuts a whole file on many threads, as `palindrome-finder trim` and `foldbacks` do.
//!
//! ```
//! use strandkit_longreads::{Cleanup, Kit};
//! use strandkit_seqio::{Pipeline, Reader};
//!
//! # let folder = tempfile::tempdir()?;
//! # let [input, output] = ["in.fa", "out.fa"].map(|name| folder.path().join(name));
//! std::fs::write(&input, ">r\nTGTACTTCGTTCAGTTACGTATTGCTGATTACA\n")?;
//! let cleanup = Cleanup::trim(Kit::named("SQK-LSK114")?);
//! let summary = cleanup.run(&mut Reader::open(&input)?, &Pipeline::default(), &output)?;
//! assert_eq!(summary.trimmed, 1);
//! assert_eq!(std::fs::read_to_string(&output)?, ">r\nGATTACA\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For reads in memory there are its parts: a [`Survey`] finds the [`Kit`], a [`Trimmer`] and a
//! [`FoldFinder`] give [`Piece`]s, and a [`Recounter`] rewrites their methylation tags.
//! [`adapters`] only reports where adapters lie.

pub mod adapters;
mod cleanup;
mod earliest;
mod foldbacks;
mod kit;
mod modifications;
mod piece;
#[cfg(test)]
mod simulate;
mod stripes;
mod title;
mod trim;

pub use cleanup::{Cleanup, Keep, Summary, Warning};
pub use foldbacks::{FoldFinder, FoldSettings};
pub use kit::{HeadProblem, Kit, KitError};
pub use modifications::{Misfit, ReadTags, Recounter};
pub use piece::{Barcode, Piece};
pub use title::DroppedTags;
pub use trim::{Survey, Trimmer};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/adapters.md")]
#[doc = include_str!("../../../docs/foldbacks.md")]
#[doc = include_str!("../../../docs/trim.md")]
struct Manual;
