//! Applies edits to the records of an input, on every core.

use strandkit_filter::Filter;
use strandkit_seqio::{
    Batch, Driver, Emitter, Pipeline, Place, Reader, RecordBuf, RecordOutput, Worker, Writer,
};

use crate::draft::Draft;
use crate::edit::Scratch;
use crate::{Edit, Error, Warning};

/// Writes every record, and first edits those that it is told to.
///
/// See the [crate's page](crate) for an example.
#[derive(Clone, Debug)]
pub struct Editor {
    edits: Vec<Edit>,
    filter: Filter,
    numbers: bool,
}

impl Editor {
    /// An editor that makes these edits to every record, each on the result of the last.
    pub fn new(edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            edits: edits.into_iter().collect(),
            filter: Filter::default(),
            numbers: false,
        }
    }

    /// Edits only the records that `filter` keeps. The others are written as they are.
    #[must_use]
    pub fn only(self, filter: Filter) -> Self {
        Self { filter, ..self }
    }

    /// Sets whether every record gets `seq_number`, from 1, before the filter tests it.
    #[must_use]
    pub fn numbered(self, numbers: bool) -> Self {
        Self { numbers, ..self }
    }

    /// Edits what `reader` has left, and writes it in order. The caller commits `writer`.
    pub fn run(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        writer: &mut Writer,
    ) -> Result<Vec<Warning>, Error> {
        let mut driver = Driver::new(reader, pipeline);
        let output = driver.records_to(writer);
        let workers = driver.run(|| EditingWorker {
            editor: self.clone(),
            output,
            copy: RecordBuf::default(),
            scratch: Scratch::default(),
            first_spaced_id: None,
        })?;
        Ok(self.clone().warnings_of(workers))
    }

    fn warnings_of(mut self, workers: Vec<EditingWorker>) -> Vec<Warning> {
        let mut spaced_ids = Vec::new();
        for worker in workers {
            self.filter.merge(worker.editor.filter);
            for (edit, used) in self.edits.iter_mut().zip(worker.editor.edits) {
                edit.merge(used);
            }
            spaced_ids.extend(worker.first_spaced_id);
        }
        let spaced_id = spaced_ids.into_iter().min_by_key(|&(number, _)| number);
        (self.filter.warnings().into_iter().map(Warning::Filter))
            .chain(self.edits.iter().flat_map(Edit::warnings))
            .chain(spaced_id.map(|(_, place)| Warning::SpaceInId(place)))
            .collect()
    }
}

struct EditingWorker {
    editor: Editor,
    output: RecordOutput,
    copy: RecordBuf,
    scratch: Scratch,
    /// The record's number and place.
    first_spaced_id: Option<(u64, Place)>,
}

impl Worker for EditingWorker {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        let mut number = batch.position();
        while let Some(mut record) = batch.next_record() {
            number += 1;
            if self.editor.numbers {
                (record.annotations_mut()?).set_integer("seq_number", number.cast_signed());
            }
            let is_chosen = self.editor.filter.keeps(&record)?;
            let mut draft = Draft::new(&mut record, &mut self.copy);
            if is_chosen {
                for edit in &mut self.editor.edits {
                    edit.apply(&mut draft, &mut self.scratch)?;
                }
            }
            if draft.has_spaced_id && self.first_spaced_id.is_none() {
                self.first_spaced_id = Some((number, *draft.place()));
            }
            draft.with(|record| emitter.write(self.output, record))?;
        }
        Ok(())
    }
}
