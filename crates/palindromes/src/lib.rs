//! Searches for DNA palindromes (inverted repeats) and adapters, and tools for their tables.

pub mod adapters;
mod hit;

pub use hit::{COLUMNS, Hit};
