//! Searches for DNA palindromes (inverted repeats) and adapters, and tools for their tables.
//!
//! A [`Search`] finds the palindromes of one sequence, or [runs](Search::run) over a whole file.
//!
//! ```
//! use strandkit_palindromes::Search;
//!
//! let search = Search::builder().min_length(6).max_gap(4).fixed_mismatch(0)?;
//! let hits = search.find(b"AAGGACCTtttAGGTCCAA");
//! assert_eq!((hits[0].left(), hits[0].right()), (2..8, 11..17));
//! # Ok::<(), strandkit_palindromes::SettingError>(())
//! ```

mod hit;
#[cfg(feature = "plot")]
pub mod plot;
mod search;
#[cfg(feature = "sites")]
pub mod sites;
pub mod table;

#[doc(inline)]
pub use strandkit_longreads::adapters;

pub use hit::{COLUMNS, Hit};
pub use search::{Format, Search, SearchBuilder, SettingError, Warning, WfaSettings};
