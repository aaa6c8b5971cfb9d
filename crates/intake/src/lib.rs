//! The one way in for files as people save them.
//!
//! [`Input`] recognises compression and text encoding by content, and yields text with `\n` line
//! ends. [`Lines`] and [`Table`] read lists and delimited tables from it. A cut or corrupt file is
//! always an [`Error`] that names it.
//!
//! ```
//! use strandkit_intake::{Input, Table};
//!
//! let saved = "\u{feff}Primer panel\r\n\r\nID;Count\r\np1;4\r\n;\r\n";
//! let input = Input::from_reader("panel.csv", saved.as_bytes(), 1)?;
//! let mut table = Table::new(input, &["id", "count"])?;
//! let count = table.column("count").unwrap();
//!
//! let row = table.next_row()?.unwrap();
//! assert_eq!((row.line(), &*row.get(count)), (4, "4"));
//! assert!(table.next_row()?.is_none());
//! # Ok::<(), strandkit_intake::Error>(())
//! ```

mod binary;
mod chunks;
mod compression;
mod directory;
mod error;
mod in_step;
mod input;
mod lines;
mod lookahead;
mod memory;
mod table;
mod text;
mod warning;

pub use binary::Binary;
pub use chunks::{Chunk, Chunks, LineEnds};
pub use compression::Compression;
pub use directory::{distinct_files, expand_directories};
pub use error::{Error, ErrorKind};
pub use in_step::open_in_step;
pub use input::{Input, is_standard};
pub use lines::{Line, Lines};
pub use memory::check_memory;
pub use table::{Header, Row, RowLimit, Table, cell_text, is_formula};
pub use text::decode_text;
pub use warning::Warning;
