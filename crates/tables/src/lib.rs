//! Counts, tables and summaries of annotated sequences, and their distribution to many files.
//!
//! | To get | Use |
//! |---|---|
//! | The numbers of records, reads and symbols | [`Counts`] |
//! | A row for each record | [`RecordTable`] |
//! | Records by samples | [`Matrix`] |
//! | The keys and samples of a file, as JSON or YAML | [`Summary`] |
//! | A file for each class of records | [`Distributor`] |
//! | Rows of your own, which a spreadsheet reads as they were meant | [`TableWriter`], [`CountReport`] |

mod cells;
mod columns;
mod counts;
mod distribute;
mod error;
mod fields;
mod file_name;
mod matrix;
mod names;
mod record_table;
mod report;
mod spool;
mod summary;
mod warning;
mod writer;

pub use cells::CellStyle;
pub use columns::Columns;
pub use counts::Counts;
pub use distribute::{Classifier, Distributor, NamePattern, NamePatternError};
pub use error::Error;
pub use file_name::escape_file_name;
pub use matrix::{Layout, Matrix};
pub use record_table::RecordTable;
pub use report::CountReport;
pub use summary::Summary;
pub use warning::Warning;
pub use writer::{Dialect, Row, TableWriter, is_formula};
