//! Tables that spreadsheets and other programs read back as they were meant.

mod file_name;
mod report;
mod warning;
mod writer;

pub use file_name::escape_file_name;
pub use report::CountReport;
pub use warning::Warning;
pub use writer::{Dialect, Row, TableWriter, is_formula};
