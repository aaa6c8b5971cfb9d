//! The first pass of a matrix: checks the records, and finds the samples.

use std::path::Path;

use strandkit_seqio::{
    Annotations, Batch, ByteOutput, ByteSink, Driver, Emitter, Pipeline, Reader, Record, Value,
    Worker,
};

use super::{Layout, Matrix};
use crate::columns::note_scalars;
use crate::fields::{Fields, Needs, Stored};
use crate::names::Names;
use crate::spool::Spool;
use crate::{Columns, Error};

pub(super) struct Gathered {
    pub(super) spool: Spool,
    /// Numbered in input order.
    pub(super) ids: Names,
    pub(super) samples: Names,
    pub(super) scalars: Names,
}

impl Gathered {
    pub(super) fn read(
        matrix: &Matrix,
        reader: &mut Reader,
        pipeline: &Pipeline,
        temporary_folder: &Path,
    ) -> Result<Self, Error> {
        let mut sink = DistinctIds {
            spool: Spool::new(temporary_folder),
            ids: Names::default(),
            file: String::new(),
        };
        let columns = match &matrix.layout {
            Layout::RecordRows(columns) => columns,
            _ => &Columns::new(),
        };
        let mut driver = Driver::new(reader, pipeline);
        let output = driver.bytes_to(&mut sink);
        let workers = driver.run(|| MapWorker {
            matrix,
            needs: columns.needs(),
            seeks_scalars: columns.every_scalar,
            output,
            samples: Names::default(),
            scalars: Names::default(),
            only_map: Annotations::default(),
            text: String::new(),
        });
        let workers = workers.map_err(Error::unwrapped)?;
        Ok(Self {
            spool: sink.spool,
            ids: sink.ids,
            samples: workers.iter().flat_map(|it| it.samples.iter()).collect(),
            scalars: workers.iter().flat_map(|it| it.scalars.iter()).collect(),
        })
    }
}

struct MapWorker<'a> {
    matrix: &'a Matrix,
    needs: Needs,
    seeks_scalars: bool,
    output: ByteOutput,
    samples: Names,
    scalars: Names,
    /// What is stored of a record's annotations when no column shows the others.
    only_map: Annotations,
    text: String,
}

impl MapWorker<'_> {
    fn note(&mut self, record: &Record) -> Result<(), Error> {
        let (key, annotations) = (&self.matrix.key, record.annotations()?);
        self.only_map.clear();
        match annotations.get(key) {
            Some(value @ Value::Map(map)) => {
                self.only_map.set_value(key, value);
                for (sample, _) in map.iter() {
                    self.samples.insert(sample.decode_in(&mut self.text));
                }
            }
            Some(_) => return Err(Error::NotMap(record.place().into(), key.clone())),
            None if self.matrix.allows_missing_map => {}
            None => return Err(Error::NoMap(record.place().into(), key.clone())),
        }
        if self.seeks_scalars {
            note_scalars(annotations, &mut self.scalars, &mut self.text);
        }
        Ok(())
    }
}

impl Worker for MapWorker<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        let mut is_start = true;
        while let Some(record) = batch.next_record() {
            self.note(&record)?;
            let is_start = std::mem::take(&mut is_start) || record.is_first();
            let file = if is_start {
                record.place().file
            } else {
                String::new()
            };
            Fields::of(&record, self.needs, &self.only_map)?
                .store(&file, emitter.bytes(self.output));
        }
        Ok(())
    }
}

/// Checks ids where records come in order, so that the first repeat is the one reported.
struct DistinctIds {
    spool: Spool,
    ids: Names,
    file: String,
}

impl ByteSink for DistinctIds {
    fn write_bytes(&mut self, chunk: &[u8]) -> Result<(), strandkit_seqio::Error> {
        for stored in Stored::all_in(chunk) {
            if !stored.file.is_empty() {
                stored.file.clone_into(&mut self.file);
            }
            if !self.ids.insert(stored.id).1 {
                let (file, id) = (self.file.clone(), stored.id.to_owned());
                return Err(Error::RepeatedId { file, id }.into_other());
            }
        }
        self.spool.write_bytes(chunk)
    }
}
