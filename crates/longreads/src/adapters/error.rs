//! Why adapters or their settings were refused.

use super::{Adapter, Finder};

/// Why adapters or their settings were refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The list is empty.
    #[error("the list has no adapters; give at least one")]
    NoAdapters,
    /// The list is too long to be one of adapters.
    #[error(
        "the list has over {} adapters; check that it is not a file of reads",
        Finder::MAX_ADAPTERS
    )]
    TooMany,
    /// An adapter is empty or too long.
    #[error(
        "adapter {name} has {length} bases; an adapter must have from 1 to {}",
        Adapter::MAX_LEN
    )]
    Length {
        /// The adapter's name.
        name: String,
        /// Its length.
        length: usize,
    },
    /// An adapter has a symbol that is not a nucleotide code.
    #[error(
        "adapter {name} has '{}' at base {position}; write it in IUPAC nucleotide codes alone",
        symbol.escape_ascii()
    )]
    Symbol {
        /// The adapter's name.
        name: String,
        /// The symbol.
        symbol: u8,
        /// Its place, counting from 1.
        position: usize,
    },
    /// A name is missing, or would break the table.
    #[error(
        "the adapter name {0:?} is empty, or has a tab or another control character; rename it"
    )]
    Name(String),
    /// The cutoff is zero, or out of every adapter's reach.
    #[error("a cutoff of {cutoff} is not from 1 to {best}, the best score of the longest adapter")]
    Cutoff {
        /// The cutoff that was asked for.
        cutoff: u32,
        /// The highest that could be met.
        best: usize,
    },
}
