//! Merges the two mates of a pair into one read, with the results of OBITools' `obipairing`.
//!
//! Shared 4-mers give the offset between the mates, and the bases around it are aligned under
//! scores that weigh both qualities. A pair whose overlap is long and clean enough becomes its
//! consensus; any other is joined by ten dots.

mod aligner;
mod batch;
mod consensus;
mod diagonal;
mod error;
mod gapless;
mod merged;
mod merger;
mod path;
mod reads;
mod scores;
mod settings;
mod symbols;
#[cfg(test)]
mod tests;
mod window;

pub use error::Error;
pub use merged::{Merged, Outcome};
pub use merger::Merger;
pub use path::Direction;
pub use settings::{Search, Settings};

/// The most bases that a mate may have. Aligning takes time in proportion to the square of it.
pub const MAX_READ_LEN: usize = 10_000;
