//! An adapter found in a read, its row in the table, and the pieces that hits cut a read into.

use std::io::{self, Write};
use std::ops::Range;

use strandkit_align::Cigar;

use super::{Adapter, Location};

/// The header of the table, whose rows [`AdapterHit::write_row`] writes.
pub const COLUMNS: [&str; 9] = [
    "Ref name",
    "Query name",
    "Cigar",
    "Score",
    "Query index",
    "Ref index",
    "Ref start",
    "Strand",
    "Location",
];

/// Which strand of an adapter a read holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Strand {
    /// `+`: the adapter as given.
    Forward,
    /// `-`: its reverse complement.
    Reverse,
}

/// An adapter found in a read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdapterHit {
    /// The adapter's index in [`Finder::adapters`](super::Finder::adapters).
    pub adapter: usize,
    /// Which of its strands was found.
    pub strand: Strand,
    /// The first base of the read under the hit, counting from 0.
    pub start: usize,
    /// One past the last.
    pub end: usize,
    /// The score of the alignment.
    pub score: i32,
    /// The alignment, left to right along the read. The query is that strand of the adapter.
    pub cigar: Cigar,
    /// Where in the read it lies.
    pub location: Location,
}

impl AdapterHit {
    /// Writes one tab-separated line of [`COLUMNS`]. `adapters` is the list that was searched for.
    pub fn write_row(
        &self,
        read_name: &str,
        adapters: &[Adapter],
        output: &mut impl Write,
    ) -> io::Result<()> {
        let adapter = &adapters[self.adapter];
        let (name, length) = (adapter.name(), adapter.sequence().len());
        let strand = match self.strand {
            Strand::Forward => '+',
            Strand::Reverse => '-',
        };
        writeln!(
            output,
            "{read_name}\t{name}\t{}\t{}\t{length}\t{}\t{}\t{strand}\t{}",
            self.cigar, self.score, self.end, self.start, self.location
        )
    }
}

/// What is left of a read when its middle hits are cut out, in order. No piece is empty.
///
/// ```
/// use strandkit_longreads::adapters::{Adapter, Finder, Settings, pieces};
///
/// let read = [&[b'C'; 200][..], b"AATGTACTTCGTTCAGTTACGTATTGCT", &[b'G'; 300]].concat();
/// let finder = Finder::new(Adapter::nanopore(), Settings::default())?;
/// let hits = finder.scanner().scan([&read]);
/// let pieces = pieces(&hits[0], read.len());
/// assert_eq!((pieces.len(), &pieces[0]), (2, &(0..200)));
/// # Ok::<(), strandkit_longreads::adapters::Error>(())
/// ```
pub fn pieces(hits: &[AdapterHit], read_len: usize) -> Vec<Range<usize>> {
    let middle = hits.iter().filter(|hit| hit.location == Location::Middle);
    let mut cuts: Vec<_> = middle.map(|hit| (hit.start, hit.end)).collect();
    cuts.push((read_len, read_len));
    cuts.sort_unstable();
    let mut pieces = Vec::new();
    let mut kept_from = 0;
    for (start, end) in cuts {
        if kept_from < start {
            pieces.push(kept_from..start);
        }
        kept_from = kept_from.max(end);
    }
    pieces
}
