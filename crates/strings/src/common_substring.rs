//! The longest common substring: the longest run of items that two slices share, without gaps.
//!
//! Every variant returns all the distinct ties, as slices of the first argument, in the order in
//! which they first stand there. Slices that share nothing give an empty list.
//!
//! | Variant | Time | Space |
//! |---|---|---|
//! | [`longest`] | O(n + m) | O(min(n, m)) |
//! | [`two_rows`] | O(nm) | O(m) |
//! | [`table`] | O(nm) | O(nm) |

mod automaton;
mod edges;
mod ties;

pub mod table;
pub mod two_rows;

pub use automaton::longest;
