//! Pairwise alignment and approximate patterns.

mod cigar;

pub use cigar::{Cigar, Operation};
