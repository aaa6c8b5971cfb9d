//! Assigns every record of a file, on all threads.

use foldhash::HashSet;
use strandkit_seqio::{Batch, Driver, Emitter, Pipeline, Reader, RecordOutput, Worker, Writer};

use crate::error::check_length;
use crate::{Error, References, Tagger, TaxidForm};

/// A good size for [`max_block_bytes`](strandkit_seqio::ReadOptions::max_block_bytes) in [`tag`].
///
/// A query takes far longer to assign than to read, and threads share the work a block at a time.
pub const QUERY_BLOCK_BYTES: usize = 4096;

/// The references that were best for some query, with an identity of 0.5 or more.
#[derive(Clone, Debug, Default)]
pub struct Consulted(HashSet<usize>);

impl Consulted {
    pub(crate) fn contains(&self, barcode: usize) -> bool {
        self.0.contains(&barcode)
    }
}

/// Writes each query, in order, with its `taxid` and the `obitag_*` annotations, as `obitag` does.
///
/// The caller commits the writer.
///
/// ```no_run
/// use strandkit_assign::{Loader, TaxidForm, tag};
/// use strandkit_seqio::{Pipeline, Reader, Writer};
///
/// let pipeline = Pipeline::default();
/// let references = Loader::new("db.fasta").read(&mut Reader::open("db.fasta")?, &pipeline)?;
/// let (mut queries, mut writer) = (Reader::open("variants.fasta")?, Writer::create("-")?);
/// tag(&references, TaxidForm::Label, &mut queries, &pipeline, &mut writer)?;
/// writer.commit()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tag(
    references: &References,
    form: TaxidForm,
    queries: &mut Reader,
    pipeline: &Pipeline,
    writer: &mut Writer,
) -> Result<Consulted, Error> {
    let mut driver = Driver::new(queries, pipeline);
    let output = driver.records_to(writer);
    let workers = driver.run(|| Tagging {
        tagger: Tagger::new(references),
        form,
        output,
        consulted: HashSet::default(),
        buffer: String::new(),
    })?;
    let consulted = workers.into_iter().flat_map(|worker| worker.consulted);
    Ok(Consulted(consulted.collect()))
}

struct Tagging<'a> {
    tagger: Tagger<'a>,
    form: TaxidForm,
    output: RecordOutput,
    consulted: HashSet<usize>,
    buffer: String,
}

impl Worker for Tagging<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        while let Some(mut record) = batch.next_record() {
            check_length(&record)?;
            let assignment = self.tagger.assign(record.sequence());
            self.consulted.extend(self.tagger.consulted());
            assignment.annotate(record.annotations_mut()?, self.form, &mut self.buffer);
            emitter.write(self.output, &record)?;
        }
        Ok(())
    }
}
