//! From two files of mates to one of records, on all threads.

use strandkit_seqio::{
    Annotations, Batch, Draft, Driver, Emitter, OutputFormat, PairReader, Pipeline, Record,
    RecordOutput, TitleSyntax, Worker, Writer,
};

use crate::{Counts, Error, Merged, Merger};

impl Merger {
    /// Writes one annotated record for each pair, in input order, and counts the outcomes. This is
    /// many times faster than [`merge`](Self::merge) on one pair after another.
    ///
    /// The [crate's page](crate) has an example.
    ///
    /// # Errors
    ///
    /// If the input is damaged or out of step, a read is longer than
    /// [`MAX_READ_LEN`](crate::MAX_READ_LEN), or the output cannot be written.
    pub fn merge_all(
        &self,
        pairs: &mut PairReader,
        pipeline: &Pipeline,
        writer: &mut Writer,
    ) -> Result<Counts, Error> {
        // A record takes its format from the forward read, unless only its mate has qualities.
        let default_format = pairs.has_qualities()?[1].then_some(OutputFormat::Fastq);
        let mut driver = Driver::of_pairs(pairs, pipeline);
        let output = driver.records_to(writer);
        let workers = driver.run(|| MergingWorker {
            merger: self.clone(),
            titles: Titles::default(),
            counts: Counts::default(),
            output,
            default_format,
        })?;
        Ok(workers.iter().map(|worker| worker.counts).sum())
    }
}

struct MergingWorker {
    merger: Merger,
    titles: Titles,
    counts: Counts,
    output: RecordOutput,
    default_format: Option<OutputFormat>,
}

impl Worker for MergingWorker {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        self.merger.batch.clear();
        while let Some([forward, reverse]) = batch.next_pair() {
            self.merger.add(&forward, &reverse)?;
        }
        self.merger.plan();
        batch.records().rewind();
        let mut index = 0;
        while let Some(forward) = batch.next_record() {
            let merged = self.merger.finish(index);
            let draft = Draft::new(&forward, self.titles.annotate(&forward, &merged)?)
                .sequence(merged.sequence(), merged.qualities())
                .default_format(self.default_format);
            emitter.write_draft(self.output, &draft)?;
            self.counts.add(merged.outcome());
            index += 1;
        }
        Ok(())
    }
}

/// The buffers in which annotations are made.
#[derive(Default)]
struct Titles {
    json: Vec<u8>,
    added: Annotations,
    all: Annotations,
}

impl Titles {
    /// The annotations of the forward read and those of the merge, which win, as one JSON object.
    #[inline]
    fn annotate(&mut self, forward: &Record, merged: &Merged) -> Result<&[u8], Error> {
        self.json.clear();
        match forward.some_annotations()? {
            None => merged.write_json(b"", &mut self.json),
            Some(own) if can_be_spliced(own) => {
                let object = own.as_json().as_bytes();
                merged.write_json(&object[1..object.len() - 1], &mut self.json);
            }
            Some(own) => {
                merged.write_json(b"", &mut self.json);
                (self.added.read(&self.json, TitleSyntax::Json)).expect("it is written as JSON");
                self.all.copy_from(own);
                self.all.merge(&self.added);
                return Ok(self.all.as_json().as_bytes());
            }
        }
        Ok(&self.json)
    }
}

/// Whether all the keys sort between `ali_length` and `mode`, like a sequencer's `definition`.
fn can_be_spliced(annotations: &Annotations) -> bool {
    let mut members = annotations.iter_json();
    members.all(|(key, _)| matches!(key.as_bytes(), [b'"', b'b'..=b'l', ..]))
}
