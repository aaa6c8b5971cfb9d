//! Exact taxonomic assignment of DNA barcodes: the work of `obitag` and `obirefidx`.
//!
//! A [`Loader`] reads [`References`]. A [`Tagger`] assigns one query at a time, and [`tag`] a whole
//! file. An [`Indexer`] writes references with their indexes, which spares later runs some searching.
//!
//! ```
//! use strandkit_assign::{Loader, Tagger};
//! use strandkit_seqio::{Pipeline, ReadOptions};
//!
//! let table = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
//!              9611,1,genus,Canis\n9612,9611,species,Canis lupus\n9614,9611,species,Canis latrans\n";
//! let fasta = ">wolf taxid=9612;\nttagccctaaacatagataa\n>coyote taxid=9614;\nttagccctaaacatagactt\n";
//! let taxonomy = strandkit_taxonomy::Loader::new().read("canids.csv", table.as_bytes())?;
//! let mut reader = ReadOptions::new().read("canids.fasta", fasta.as_bytes())?;
//! let loader = Loader::new("canids.fasta").taxonomy(Some(&taxonomy));
//! let references = loader.read(&mut reader, &Pipeline::default())?;
//!
//! let mut tagger = Tagger::new(&references);
//! assert_eq!(tagger.assign(b"ttagccctaaacatagataa").taxon.name(), "Canis lupus");
//!
//! // This one is as far from the wolf as the coyote is, so only its genus is certain.
//! let distant = tagger.assign(b"ccagcgctaaacatagataa");
//! assert_eq!((distant.best_match, &*distant.taxon.name()), (Some("wolf"), "Canis"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Distances are those of [`strandkit_strings::lcs_distance`]. A reference is skipped only if a proven
//! lower bound on its distance rules it out, so the answers are those of comparing all with all.

mod assignment;
mod barcodes;
mod database;
mod error;
mod index;
mod indexer;
mod loader;
mod neighbours;
mod references;
mod search;
mod tagger;
mod tagging;
mod texts;
mod words;

pub use assignment::{Assignment, TaxidForm};
pub use database::Database;
pub use error::{Error, LeftOut, Warning};
pub use indexer::Indexer;
pub use loader::Loader;
pub use references::References;
pub use tagger::Tagger;
pub use tagging::{Consulted, QUERY_BLOCK_BYTES, tag};
