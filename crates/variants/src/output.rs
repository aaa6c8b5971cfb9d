//! Writes records that were held as bytes, encoding them on all threads.

use strandkit_pipeline::{Output, Pipeline};
use strandkit_seqio::{Encoder, RecordBuf, Writer};

use crate::Error;

/// A thread that has encoded this much waits for its turn to write it.
const LARGE: usize = 1 << 20;

/// Takes the records of one batch.
pub(crate) struct RecordSink<'a, 'b> {
    /// Overwritten for each record. The input file that it is from decides the default format.
    pub(crate) record: &'a mut RecordBuf,
    encoder: Encoder,
    output: &'a mut Output<'b, Vec<u8>>,
}

impl RecordSink<'_, '_> {
    pub(crate) fn write(
        &mut self,
        id: &str,
        json: &str,
        sequence: &[u8],
        qualities: Option<&[u8]>,
    ) -> Result<(), Error> {
        self.record.set_id(id)?;
        self.record.set_sequence(sequence, qualities)?;
        let restored = self.record.annotations_mut().restore(json);
        restored.expect("the annotations are no deeper than they were read");
        self.encoder.encode(&self.record.as_record(), self.output)?;
        if self.output.len() >= LARGE {
            self.output.flush()?;
        }
        Ok(())
    }
}

/// Has `encode` turn each batch that `fill` gives into records, and writes those in order.
pub(crate) fn write_batches<B: Default, S: Default>(
    writer: &mut Writer,
    pipeline: &Pipeline,
    fill: impl FnMut(&mut B) -> Result<bool, Error> + Send,
    encode: impl Fn(&B, &mut S, &mut RecordSink) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let (encoder, encode) = (writer.encoder(), &encode);
    let make_worker = || {
        let (mut scratch, mut record) = (S::default(), RecordBuf::default());
        move |batch: &mut B, output: &mut Output<Vec<u8>>| {
            let mut sink = RecordSink {
                record: &mut record,
                encoder,
                output,
            };
            encode(batch, &mut scratch, &mut sink)
        }
    };
    pipeline.run(fill, make_worker, |encoded| {
        writer.write_encoded(encoded)?;
        encoded.clear();
        Ok(())
    })
}
