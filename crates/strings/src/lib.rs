//! Classic string algorithms and sorts, generic over slices.
//!
//! Each family is a module. The functions at its top are the fast ones, which you would normally
//! call; the textbook variants are its submodules, by name.
//!
//! ```
//! use strandkit_strings::{common_subsequence, palindromic_substrings, search};
//!
//! assert_eq!(common_subsequence::longest(b"GATTACA", b"GCATGCA"), b"GATCA");
//! assert_eq!(common_subsequence::two_rows::length(b"GATTACA", b"GCATGCA"), 5);
//! assert_eq!(palindromic_substrings::longest(b"bananas"), b"anana");
//! assert_eq!(search::find_all(&["to", "be", "or", "not", "to", "be"], &["to", "be"]), [0, 4]);
//! ```
//!
//! Empty input works everywhere, and no input overflows the stack. A variant that would recurse
//! too deeply or fill too large a table returns an [`Error`]; see [`limits`].
//!
//! In the costs, n and m are the lengths of the first and second argument, and a hash table's
//! look-up counts as constant.

mod alphabet;
mod error;
mod grid;

pub mod common_subsequence;
pub mod common_substring;
pub mod cycle;
pub mod lcs_distance;
pub mod limits;
pub mod palindrome;
pub mod palindromic_subsequences;
pub mod palindromic_substrings;
pub mod permutation;
pub mod search;
pub mod sort;
pub mod text;
pub mod window;

pub use error::Error;
