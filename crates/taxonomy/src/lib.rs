//! NCBI and OBITools taxonomies, with constant-time clade tests.
//!
//! A [`Loader`] reads a [`Taxonomy`]. A [`TaxonFilter`] selects records by their `taxid`, and a
//! [`Labeller`] checks and rewrites their taxids. A [`Taxon`] knows its lineage, and a
//! [`Consensus`] is the common ancestor of many. Threads can share all of them.
//!
//! ```
//! use strandkit_seqio::RecordBuf;
//! use strandkit_taxonomy::{Labeller, Loader, TaxonFilter};
//!
//! let table = "taxid,parent,taxonomic_rank,scientific_name\n\
//!              1,1,no rank,root\n9611,1,genus,Canis\n9612,9611,species,Canis lupus\n";
//! let taxonomy = Loader::new().read("canids.csv", table.as_bytes())?;
//! let mut read = RecordBuf::new(r#"read1 {"taxid":9612}"#, b"acgt", None)?;
//! let mut wolf = read.as_record();
//!
//! assert!(TaxonFilter::new(&taxonomy).restrict_to("9611")?.keeps(wolf.annotations()?));
//!
//! Labeller::new(Some(&taxonomy)).apply(&mut wolf)?;
//! assert_eq!(wolf.annotations()?.as_json(), r#"{"taxid":"taxon:9612 [Canis lupus]@species"}"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod consensus;
mod error;
mod filter;
mod labeller;
mod source;
mod taxid;
mod taxonomy;

pub use consensus::Consensus;
pub use error::{Error, Flaw};
pub use filter::TaxonFilter;
pub use labeller::{Doubt, Doubts, Labeller, Warning};
pub use source::{Loader, Paths};
pub use taxonomy::{Taxon, Taxonomy};

/// Compiles the Rust of the manual's page.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/taxonomy.md")]
struct Manual;
