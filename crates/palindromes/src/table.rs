//! Reads a table of hits row by row, to count, filter or plot them.
//!
//! The table is the one that the searches write, or that of the older `palindrome-finder`, in any
//! compression and as spreadsheets save it. Its rows may be in any order.
//!
//! ```
//! use strandkit_palindromes::table::{Coverage, Reader, Statistics};
//!
//! let text = "Start\tEnd\tArm-Length\tGap\tLength\tMismatches\tSeq-name\tSequence\n\
//!             0\t5\t3\t0\t6\t0\tchr1\tGAATTC\n\
//!             2\t9\t4\t0\t8\t0\tchr1\tATTCGAAT\n";
//! let mut table = Reader::from_reader("hits.tsv", text.as_bytes())?;
//! let (mut statistics, mut coverage) = (Statistics::default(), Coverage::default());
//! while let Some(row) = table.next_row()? {
//!     statistics.add(&row);
//!     coverage.add(&row);
//! }
//! assert_eq!((statistics.hits(), coverage.bases()), (2, 10));
//! # Ok::<(), strandkit_palindromes::table::Error>(())
//! ```

mod columns;
mod coverage;
mod error;
mod filter;
mod names;
mod number;
mod reader;
mod rings;
mod row;
mod runs;
mod statistics;
mod tally;
#[cfg(test)]
pub(crate) mod tests;

pub use coverage::Coverage;
pub use error::{Error, Fault};
pub use filter::{OverlapFilter, Ratio, RepeatFilter};
pub use number::Grouped;
pub use reader::Reader;
pub use rings::Rings;
pub use row::Row;
pub use statistics::{Place, Statistics};
pub use tally::Tally;
