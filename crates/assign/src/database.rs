//! References with their whole records, to be written again.

use std::fmt;

use strandkit_seqio::{Record, RecordBuf};

use crate::texts::Texts;
use crate::{Error, References};

/// [`References`] that an [`Indexer`](crate::Indexer) can write, as
/// [`Loader::read_whole`](crate::Loader::read_whole) gives them.
pub struct Database {
    references: References,
    remainders: Remainders,
}

/// What each record has besides its id and its sequence.
#[derive(Default)]
pub(crate) struct Remainders {
    annotations: Texts,
    qualities: Texts,
    has_qualities: Vec<bool>,
}

impl Remainders {
    pub(crate) fn add(&mut self, record: &Record) -> Result<(), Error> {
        self.annotations
            .push(record.annotations()?.as_json().as_bytes());
        self.qualities.push(record.qualities().unwrap_or_default());
        self.has_qualities.push(record.qualities().is_some());
        Ok(())
    }
}

impl Database {
    pub(crate) fn new(references: References, remainders: Remainders) -> Self {
        Self {
            references,
            remainders,
        }
    }

    /// The references, to search them.
    pub fn references(&self) -> &References {
        &self.references
    }

    /// Makes `record` the one with this number, whose sequence is that of `barcode`.
    pub(crate) fn restore(
        &self,
        number: u32,
        barcode: usize,
        record: &mut RecordBuf,
    ) -> Result<(), Error> {
        let (references, rest) = (&self.references, &self.remainders);
        let qualities = rest.has_qualities[number as usize].then(|| rest.qualities.get(number));
        record.set_id(references.id(number))?;
        record.set_sequence(references.barcodes.sequences.sequence(barcode), qualities)?;
        let restored = record
            .annotations_mut()
            .restore(rest.annotations.get_str(number));
        restored.expect("annotations that were read once can be read again");
        Ok(())
    }
}

impl fmt::Debug for Database {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Database").field(&self.references).finish()
    }
}
