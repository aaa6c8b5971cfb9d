//! Sequence text as lines: finding them, joining them and writing them.

mod join;
mod split;
mod write;

pub use join::{Joined, join};
pub use split::{find_ends, first_end};
pub use write::{Case, write};
