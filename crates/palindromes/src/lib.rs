//! Searches for DNA palindromes (inverted repeats) and adapters, and tools for their tables.

pub mod adapters;
mod hit;
#[cfg(feature = "plot")]
pub mod plot;
mod search;
pub mod sites;
pub mod table;

pub use hit::{COLUMNS, Hit};
pub use search::{Format, Search, SearchBuilder, SettingError, WfaSettings};
