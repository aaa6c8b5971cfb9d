//! Writes records that were held as bytes, encoding them on all threads.

use strandkit_pipeline::{Output, Pipeline};
use strandkit_seqio::{Draft, Encoder, RecordBuf, Writer};

use crate::Error;

/// A thread that has encoded this much waits for its turn to write it.
const LARGE: usize = 1 << 20;

/// Takes the records of one batch.
pub(crate) struct RecordSink<'a, 'b> {
    /// Any record of the input file that decides the default format. Without one, that is FASTA.
    pub(crate) origin: &'a mut RecordBuf,
    spare: &'a mut Option<RecordBuf>,
    encoder: Encoder,
    output: &'a mut Output<'b, Vec<u8>>,
}

impl RecordSink<'_, '_> {
    pub(crate) fn write(
        &mut self,
        id: &[u8],
        json: &[u8],
        sequence: &[u8],
        qualities: Option<&[u8]>,
    ) -> Result<(), Error> {
        let origin = self.origin.as_record();
        let draft = Draft::new(&origin, json)
            .id(id)
            .sequence(sequence, qualities);
        self.encoder.append_draft(&draft, self.spare, self.output)?;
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
        let (mut scratch, mut origin, mut spare) = (S::default(), RecordBuf::default(), None);
        move |batch: &mut B, output: &mut Output<Vec<u8>>| {
            let mut sink = RecordSink {
                origin: &mut origin,
                spare: &mut spare,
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
