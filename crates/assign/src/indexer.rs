//! Computes the indexes of references on all threads, and writes the references with them.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use strandkit_seqio::{Output, Pipeline, RecordBuf, Writer};

use crate::index::{Annotator, Entry};
use crate::neighbours::Neighbours;
use crate::{Consulted, Database, Error, TaxidForm};

/// One index can take a second, so a thread takes few barcodes at a time.
const BATCH_LEN: usize = 4;

/// Writes the usable references of a [`Database`], in their order, with `obitag_ref_index`.
///
/// The index of a reference maps 0, and each distance below its length at which the answer changes,
/// to the lowest common ancestor of all references within that distance.
///
/// ```no_run
/// use strandkit_assign::{Indexer, Loader};
/// use strandkit_seqio::{Pipeline, Reader, Writer};
///
/// let (pipeline, mut reader) = (Pipeline::default(), Reader::open("db.fasta")?);
/// let database = Loader::new("db.fasta").read_whole(&mut reader, &pipeline)?;
/// let mut writer = Writer::create("indexed.fasta")?;
/// Indexer::of_all(&database).write(&pipeline, &mut writer)?;
/// writer.commit()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Indexer<'a> {
    database: &'a Database,
    /// The barcodes to index, in order.
    barcodes: Vec<usize>,
    keeps_usable: bool,
    form: TaxidForm,
    progress: Arc<AtomicU64>,
}

/// The indexes of consecutive barcodes of an [`Indexer`].
#[derive(Default)]
struct Indexes {
    entries: Vec<Entry>,
    ranges: Vec<Range<usize>>,
}

impl<'a> Indexer<'a> {
    /// Indexes every reference afresh, as `obirefidx` does.
    pub fn of_all(database: &'a Database) -> Self {
        let barcodes = (0..database.references().barcodes.len()).collect();
        Self::new(database, barcodes, false)
    }

    /// Indexes only the references that [`tag`](crate::tag) consulted, unless they carry a usable
    /// index, as `obitag --save-db` does.
    pub fn of_consulted(database: &'a Database, consulted: &Consulted) -> Self {
        let groups = database.references().groups.iter().enumerate();
        let wanted = groups.filter(|(barcode, it)| it.lacks_index && consulted.contains(*barcode));
        Self::new(database, wanted.map(|(barcode, _)| barcode).collect(), true)
    }

    fn new(database: &'a Database, barcodes: Vec<usize>, keeps_usable: bool) -> Self {
        Self {
            database,
            barcodes,
            keeps_usable,
            form: TaxidForm::default(),
            progress: Arc::default(),
        }
    }

    /// Chooses how the indexes spell taxa.
    #[must_use]
    pub fn taxid_form(self, form: TaxidForm) -> Self {
        Self { form, ..self }
    }

    /// Tells `start` how many distinct sequences there are to index, and adds each to its counter.
    #[must_use]
    pub fn progress(self, start: impl FnOnce(u64) -> Arc<AtomicU64>) -> Self {
        let progress = start(self.barcodes.len() as u64);
        Self { progress, ..self }
    }

    /// Computes the indexes and writes the records. The caller commits the writer.
    pub fn write(&self, pipeline: &Pipeline, writer: &mut Writer) -> Result<(), Error> {
        let (references, indexes) = (self.database.references(), self.compute(pipeline)?);
        let (mut record, mut annotator) = (RecordBuf::default(), Annotator::default());
        for (number, member) in (0..).zip(&references.records) {
            let Some(member) = member else { continue };
            let barcode = member.barcode as usize;
            self.database.restore(number, barcode, &mut record)?;
            if let Ok(place) = self.barcodes.binary_search(&barcode)
                && !(self.keeps_usable && member.has_usable_index)
            {
                let index = &indexes.entries[indexes.ranges[place].clone()];
                annotator.annotate(
                    record.annotations_mut(),
                    index,
                    references.taxonomy(),
                    self.form,
                );
            }
            writer.write(&record.as_record())?;
        }
        Ok(())
    }

    fn compute(&self, pipeline: &Pipeline) -> Result<Indexes, Error> {
        let (mut batches, mut all) = (self.barcodes.chunks(BATCH_LEN), Indexes::default());
        pipeline.run(
            |batch: &mut &[usize]| Ok(batches.next().map(|next| *batch = next).is_some()),
            || {
                let mut neighbours = Neighbours::new(&self.database.references().barcodes);
                move |batch: &mut &[usize], made: &mut Output<Indexes>| {
                    for &barcode in *batch {
                        made.push_with(|entries| neighbours.push_index(barcode, entries));
                        self.progress.fetch_add(1, Relaxed);
                    }
                    Ok(())
                }
            },
            |made| {
                for range in made.ranges.drain(..) {
                    all.push_with(|entries| entries.extend(&made.entries[range]));
                }
                made.entries.clear();
                Ok::<_, Error>(())
            },
        )?;
        Ok(all)
    }
}

impl Indexes {
    fn push_with(&mut self, push_entries: impl FnOnce(&mut Vec<Entry>)) {
        let start = self.entries.len();
        push_entries(&mut self.entries);
        self.ranges.push(start..self.entries.len());
    }
}
