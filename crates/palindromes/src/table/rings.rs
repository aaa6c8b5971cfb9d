//! The lengths of circular sequences, which a table does not tell.

use std::ops::Range;

use foldhash::HashMap;

use super::{Fault, Row};

/// The sequences that were searched as rings. Give them to [`Reader::on_rings`](super::Reader::on_rings).
#[derive(Clone, Debug, Default)]
pub struct Rings {
    lengths: HashMap<Box<str>, u64>,
}

impl Rings {
    /// Takes every record of an input for a ring.
    pub fn read(reader: &mut strandkit_seqio::Reader) -> Result<Self, strandkit_seqio::Error> {
        let mut rings = Self::default();
        while let Some(record) = reader.next_record()? {
            rings.insert(record.id(), record.len() as u64);
        }
        Ok(rings)
    }

    /// Adds a ring of so many bases. Of two with one name, the longer counts.
    pub fn insert(&mut self, name: &str, length: u64) {
        let known = self.lengths.entry(name.into()).or_default();
        *known = length.max(*known);
    }

    /// The length of the ring on which a hit lies.
    pub(super) fn length_under(&self, row: &Row) -> Result<u64, Fault> {
        let Some(&length) = self.lengths.get(row.name()) else {
            return Err(Fault::UnknownRing(row.name().to_owned()));
        };
        let span = row.span();
        if span.start < length && span.end - span.start <= length {
            Ok(length)
        } else {
            Err(Fault::OffTheRing(length))
        }
    }
}

/// The parts of a span before and after a ring's origin. The second is most often empty.
pub(super) fn parts(span: Range<u64>, ring_length: Option<u64>) -> [Range<u64>; 2] {
    let before_origin = span.end.min(ring_length.unwrap_or(u64::MAX));
    [span.start..before_origin, 0..span.end - before_origin]
}
