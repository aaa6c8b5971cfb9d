//! Edits sequence records: annotations, ids, cuts, motif counts and taxonomic labels.
//!
//! An [`Editor`] applies some [`Edit`]s, in order, to each record that its filter chooses.
//!
//! ```
//! use strandkit_edit::{Edit, Editor};
//! use strandkit_seqio::{Pipeline, ReadOptions, Writer};
//!
//! # let folder = tempfile::tempdir()?;
//! # let output = folder.path().join("out.fasta");
//! let mut reader = ReadOptions::new().read("example", &b">a count=3; site=lake;\nGATTACA\n"[..])?;
//! let mut writer = Writer::create(&output)?;
//! let edits = [Edit::keep(["count"]), Edit::set("half", "count / 2".parse()?), Edit::length()];
//! Editor::new(edits).run(&mut reader, &Pipeline::default(), &mut writer)?;
//! writer.commit()?;
//! assert_eq!(
//!     std::fs::read_to_string(&output)?,
//!     ">a {\"count\":3,\"half\":1.5,\"seq_length\":7}\ngattaca\n"
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cut;
mod draft;
mod edit;
mod editor;
mod error;
mod motifs;
mod warning;

pub use cut::{Cut, CutError};
pub use edit::{Edit, TaxonEdits};
pub use editor::Editor;
pub use error::Error;
pub use motifs::Motifs;
pub use warning::Warning;
