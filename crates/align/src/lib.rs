//! Pairwise alignment and approximate patterns.
//!
//! Two aligners stand behind one interface, [`Aligner`]. [`Wavefront`] is exact, and fastest on
//! sequences that are alike. [`Block`] is a heuristic for long sequences that differ much.
//!
//! ```
//! use strandkit_align::{Aligner, Mode, Scoring, Wavefront};
//!
//! let scoring = Scoring::affine(1, 4, 6, 1)?;
//! let mut aligner = Wavefront::new(scoring);
//! let alignment = aligner.align(b"ACGTACGTTTGACCA", b"ACGTACGGACCA", Mode::Global)?;
//! assert_eq!(alignment.cigar.to_string(), "7=3I5=");
//! assert_eq!(alignment.score, 12 - 6 - 3);
//! # Ok::<(), strandkit_align::Error>(())
//! ```

mod aligner;
mod block;
mod cigar;
mod error;
pub mod pattern;
mod scoring;
mod wavefront;

pub use aligner::{Aligner, Alignment, End, Mode};
pub use block::Block;
pub use cigar::{Cigar, Operation};
pub use error::Error;
pub use scoring::Scoring;
pub use wavefront::{Pair, Verdict, Wavefront};

const DEFAULT_MEMORY_LIMIT: usize = 1 << 30;
