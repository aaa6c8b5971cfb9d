//! How many records, reads and symbols there are.

use std::iter::Sum;

use strandkit_seqio::{Annotations, Batch, Driver, Emitter, Pipeline, Reader, Worker};

use crate::Error;

/// The totals of some records.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions};
/// use strandkit_tables::Counts;
///
/// let mut reader = ReadOptions::new().read("example", &b">a count=3;\nACGT\n>b\nAC\n"[..])?;
/// let counts = Counts::read(&mut reader, &Pipeline::default())?;
/// assert_eq!((counts.variants, counts.reads, counts.symbols), (2, 4, 6));
/// # Ok::<(), strandkit_tables::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The number of records.
    pub variants: u64,
    /// The sum of their [counts](Annotations::count).
    pub reads: i128,
    /// The sum of their lengths, whatever the counts.
    pub symbols: u64,
}

impl Counts {
    /// Counts what `reader` has left.
    pub fn read(reader: &mut Reader, pipeline: &Pipeline) -> Result<Self, Error> {
        let workers = Driver::new(reader, pipeline).run(CountWorker::default)?;
        Ok(workers.into_iter().map(|worker| worker.counts).sum())
    }

    #[inline]
    pub(crate) fn add_record(&mut self, count: i64, length: usize) {
        self.variants += 1;
        self.reads += i128::from(count);
        self.symbols += length as u64;
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, part| Self {
            variants: sum.variants + part.variants,
            reads: sum.reads + part.reads,
            symbols: sum.symbols + part.symbols,
        })
    }
}

#[derive(Default)]
struct CountWorker {
    counts: Counts,
    no_annotations: Annotations,
}

impl Worker for CountWorker {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, _: &mut Emitter) -> Result<(), Error> {
        while let Some(record) = batch.next_record() {
            let count = match record.some_annotations()? {
                Some(annotations) => annotations.count(record.id()),
                // Only a `;size=N` in the id could make the count other than 1.
                None if memchr::memchr(b';', record.id_bytes()).is_none() => 1,
                None => self.no_annotations.count(record.id()),
            };
            self.counts.add_record(count, record.len());
        }
        Ok(())
    }
}
