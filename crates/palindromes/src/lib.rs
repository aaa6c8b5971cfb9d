//! Searches for DNA palindromes (inverted repeats) and adapters, and tools for their tables.

pub mod adapters;
mod hit;
mod search;

pub use hit::{COLUMNS, Hit};
pub use search::{Format, Search, SearchBuilder, SettingError, WfaSettings};
