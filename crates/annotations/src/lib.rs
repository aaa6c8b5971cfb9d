//! Annotations on FASTA and FASTQ title lines, as JSON or legacy OBITools pairs.
//!
//! [`Annotations`] holds what follows a record's id. Reuse one from record to record: once its
//! buffers have grown, reading a title allocates nothing.
//!
//! ```
//! use strandkit_annotations::{Annotations, TitleSyntax};
//!
//! let mut annotations = Annotations::default();
//! annotations.read(b"score=0.970; count=3; grey wolf", TitleSyntax::Guess)?;
//! assert_eq!(annotations.get("score").and_then(|score| score.as_f64()), Some(0.97));
//!
//! annotations.set_string("sample", "29a");
//! assert_eq!(
//!     annotations.as_json(),
//!     r#"{"count":3,"definition":"grey wolf","sample":"29a","score":0.970}"#
//! );
//! # Ok::<(), strandkit_annotations::Error>(())
//! ```

mod annotations;
mod error;
mod json;
mod legacy;
pub mod plain_text;
mod value;

pub use annotations::{Annotations, Entry, Keys, TitleSyntax, is_taxid_key};
pub use error::{Error, MAX_DEPTH};
pub use json::write_json_string;
pub use value::{List, Map, Number, Text, Value};
