//! Finds sequencing adapters in long reads.
//!
//! The whole adapter is aligned to any part of the read: +1 a match, −1 a mismatch, −2 for a gap's
//! first base and −1 for each further one. For each read, adapter and strand, the best hit is
//! reported, then the best that overlaps no reported one, and so on down to the cutoff.
//!
//! ```
//! use strandkit_longreads::adapters::{Adapter, Finder, Location, Settings};
//!
//! let adapter = Adapter::new("top", b"AATGTACTTCGTTCAGTTACGTATTGCT")?;
//! let finder = Finder::new(vec![adapter], Settings::default())?;
//! let reads: [&[u8]; 2] = [b"GATTACA", b"CCCCCAATGTACTTCGATCAGTTACGTATTGCTCCCCC"];
//! let hits = finder.scanner().scan(reads);
//! assert!(hits[0].is_empty());
//! let hit = &hits[1][0];
//! assert_eq!((hit.start, hit.end, hit.score), (5, 33, 26));
//! assert_eq!(hit.cigar.to_string(), "11=1X16=");
//! assert_eq!(hit.location, Location::Start);
//! # Ok::<(), strandkit_longreads::adapters::Error>(())
//! ```
//!
//! [`read_list`] takes the adapters from a file, and [`Screen`] searches a file of reads on many threads.

mod adapter;
mod built_in;
mod chance;
mod error;
mod finder;
mod hit;
mod list;
mod location;
mod pattern;
mod scan;
mod scanner;
mod screen;
mod select;
mod traceback;
mod warning;

pub use adapter::Adapter;
pub use error::Error;
pub use finder::{Finder, Settings};
pub use hit::{AdapterHit, COLUMNS, Strand, pieces};
pub use list::{ListError, read_list};
pub use location::Location;
pub use scanner::Scanner;
pub use screen::{Screen, Summary};
pub use warning::Warning;

#[cfg(test)]
mod tests;
