//! The IUPAC alphabet, and vector kernels for DNA text.
//!
//! Each kernel picks the widest instructions that the CPU offers when the program runs, and is
//! tested at every level against a plain twin.
//!
//! ```
//! use strandkit_dna::lines::{self, Case};
//!
//! let mut primer = *b"TTAGATACCCCACTATGY";
//! strandkit_dna::reverse_complement(&mut primer)?;
//!
//! let mut fasta = b">reverse\n".to_vec();
//! lines::write(&mut fasta, &primer, 60, Case::Lower);
//! assert_eq!(fasta, b">reverse\nrcatagtggggtatctaa\n");
//! # Ok::<_, strandkit_dna::NotNucleotide>(())
//! ```

pub mod alphabet;
mod byte_set;
pub mod lines;

pub mod planes;
pub mod repeats;
mod reverse;
pub mod simd;

pub use byte_set::ByteSet;
pub use reverse::{NotNucleotide, reverse, reverse_complement, swap_reverse_complements};
