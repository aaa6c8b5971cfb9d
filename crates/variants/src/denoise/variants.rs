//! All records of a study, held as bytes, with the count of each in each sample.

use std::ops::Range;

use strandkit_seqio::RecordBuf;

use super::neighbours::MOST_SEQUENCES;
use crate::Error;
use crate::packed::{Packed, as_text};

/// The records of one block of the input.
#[derive(Debug, Default, Clone)]
pub(super) struct Batch {
    /// The number of records before it.
    pub(super) position: u64,
    /// Its first record without the sequence, which knows the file, and so the output's format.
    pub(super) origin: RecordBuf,
    /// The id, annotations, sequence and qualities of each record, one after another.
    pub(super) text: Vec<u8>,
    pub(super) records: Vec<Layout>,
    pub(super) occurrences: Vec<Occurrence>,
}

/// Where a record lies in its [`Batch`].
#[derive(Debug, Clone)]
pub(super) struct Layout {
    /// The start of each of its four parts, and the end of the last.
    pub(super) bounds: [usize; 5],
    pub(super) has_qualities: bool,
    pub(super) occurrences: Range<usize>,
}

/// A record's presence in a sample.
#[derive(Debug, Clone, Copy)]
pub(super) struct Occurrence {
    pub(super) sample: u32,
    /// Its place in sample order, once that is known.
    pub(super) node: u32,
    pub(super) count: u64,
}

/// A view of one record.
#[derive(Debug, Clone)]
pub(super) struct Variant<'a> {
    pub(super) id: &'a [u8],
    pub(super) annotations: Packed<'a>,
    /// In lower case.
    pub(super) sequence: &'a [u8],
    pub(super) qualities: Option<&'a [u8]>,
}

impl<'a> Variant<'a> {
    pub(super) fn id(&self) -> &'a str {
        as_text(self.id)
    }
}

/// Records, numbered from 0 in input order.
#[derive(Debug)]
pub(super) struct Variants {
    batches: Vec<Batch>,
    /// Each record's batch, and its place there.
    places: Vec<(u32, u32)>,
}

impl Variants {
    pub(super) fn new(mut batches: Vec<Batch>) -> Result<Self, Error> {
        batches.sort_by_key(|batch| batch.position);
        if batches.iter().map(|it| it.records.len()).sum::<usize>() > MOST_SEQUENCES {
            let limit = MOST_SEQUENCES;
            return Err(Error::TooManyRecords { limit });
        }
        let places = (batches.iter().zip(0..))
            .flat_map(|(batch, index)| (0..batch.records.len() as u32).map(move |it| (index, it)))
            .collect();
        Ok(Variants { batches, places })
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub(super) fn get(&self, record: u32) -> Variant<'_> {
        let (batch, layout) = self.find(record);
        let part = |index: usize| &batch.text[layout.bounds[index]..layout.bounds[index + 1]];
        Variant {
            id: part(0),
            annotations: Packed(part(1)),
            sequence: part(2),
            qualities: layout.has_qualities.then(|| part(3)),
        }
    }

    /// A record's samples, in the order of the keys of a JSON map.
    #[inline]
    pub(super) fn occurrences(&self, record: u32) -> &[Occurrence] {
        let (batch, layout) = self.find(record);
        &batch.occurrences[layout.occurrences.clone()]
    }

    pub(super) fn occurrences_mut(&mut self, record: u32) -> &mut [Occurrence] {
        let (batch, index) = self.places[record as usize];
        let batch = &mut self.batches[batch as usize];
        &mut batch.occurrences[batch.records[index as usize].occurrences.clone()]
    }

    pub(super) fn total_occurrences(&self) -> u64 {
        self.batches
            .iter()
            .map(|it| it.occurrences.len() as u64)
            .sum()
    }

    /// The [origin](Batch::origin) of each batch, and the numbers of its records.
    pub(super) fn batches(&self) -> impl Iterator<Item = (&RecordBuf, Range<u32>)> {
        self.batches.iter().scan(0, |end, batch| {
            let start = *end;
            *end += batch.records.len() as u32;
            Some((&batch.origin, start..*end))
        })
    }

    #[inline]
    fn find(&self, record: u32) -> (&Batch, &Layout) {
        let (batch, index) = self.places[record as usize];
        let batch = &self.batches[batch as usize];
        (batch, &batch.records[index as usize])
    }
}
