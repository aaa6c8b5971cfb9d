//! The IUPAC alphabet, and vector kernels for DNA text.

pub mod alphabet;
pub mod simd;
