//! The worker that adds the records of one thread to its table.

use std::iter;
use std::sync::LazyLock;

use strandkit_annotations::{Annotations, Map, Value, write_json_string};
use strandkit_seqio::{Batch, Emitter, Record, TitleSyntax, Worker};
use strandkit_taxonomy::Doubts;

use super::Dereplicator;
use super::group::{Label, Members};
use super::key;
use super::partitions::Partitions;
use super::survey::{Survey, is_merged};
use super::table::Table;
use super::temporary::TemporaryFile;
use crate::Error;
use crate::merge_key::{Source, whole_number};
use crate::packed;

/// A table of this size stays in the cache, and still catches the abundant sequences.
const SMALL_TABLE: usize = 6 << 20;

static NO_ANNOTATIONS: LazyLock<Annotations> = LazyLock::new(Annotations::default);

#[derive(Debug)]
pub(super) struct Collector<'a> {
    settings: &'a Dereplicator,
    partitions: &'a Partitions,
    file: &'a TemporaryFile,
    /// The most bytes that the table may take.
    limit: usize,
    table: Table,
    /// The number of records in the table.
    added: u64,
    /// The name of each map of the settings, as JSON.
    map_names: Vec<Vec<u8>>,
    survey: Survey,
    key: Vec<u8>,
    entry: Vec<u8>,
    text: String,
}

impl Worker for Collector<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, _: &mut Emitter) -> Result<(), Error> {
        let mut position = batch.position();
        while let Some(mut record) = batch.next_record() {
            self.add(&mut record, position)?;
            position += 1;
            self.added += 1;
            if self.table.is_over(self.limit) {
                self.spill()?;
            }
        }
        Ok(())
    }
}

impl<'a> Collector<'a> {
    pub(super) fn new(
        settings: &'a Dereplicator,
        partitions: &'a Partitions,
        file: &'a TemporaryFile,
        limit: usize,
    ) -> Self {
        let mut map_names = vec![Vec::new(); settings.merges.len()];
        for (merge, json) in iter::zip(&settings.merges, &mut map_names) {
            write_json_string(&merge.map_name, json);
        }
        Collector {
            settings,
            partitions,
            file,
            limit,
            table: Table::default(),
            added: 0,
            map_names,
            survey: Survey::default(),
            key: Vec::new(),
            entry: Vec::new(),
            text: String::new(),
        }
    }

    pub(super) fn into_table(self) -> Table {
        self.table
    }

    fn spill(&mut self) -> Result<(), Error> {
        self.partitions.spill(&self.table, self.file)?;
        // A large table is slower, and is worth that only if it saves writing.
        if self.added < 2 * u64::from(self.table.len()) {
            self.limit = self.limit.min(SMALL_TABLE);
        }
        self.table.clear(self.limit);
        self.added = 0;
        Ok(())
    }

    #[inline]
    fn add(&mut self, record: &mut Record, position: u64) -> Result<(), Error> {
        self.survey.read(record.some_annotations()?);
        if self.survey.has_numeric_taxid {
            self.quote_taxids(record)?;
            self.survey.read(record.some_annotations()?);
        }
        let annotations = record.some_annotations()?.unwrap_or(&NO_ANNOTATIONS);
        let has_count = self.survey.has_count || memchr::memchr(b';', record.id_bytes()).is_some();
        let source = Source {
            record,
            annotations,
            count: if has_count {
                annotations.count(record.id())
            } else {
                1
            },
        };
        self.make_key(source);
        let members = Members {
            key: &self.key,
            id: record.id_bytes(),
            first: position,
            count: source.count,
        };
        let hash = self.partitions.hash(&self.key);
        let row = (self.table).add(hash, members, self.survey.compared(annotations))?;

        let has_merged = self.survey.has_merged;
        if has_merged {
            for (json, (name, value)) in iter::zip(packed::each(annotations), annotations.iter()) {
                if let (true, Value::Map(map)) = (is_merged(json.0), value) {
                    self.add_map(row, (&name.decode(), json.0), map, record)?;
                }
            }
        }
        let invalid = |problem: crate::Problem| problem.at(record.place());
        for (merge, map) in iter::zip(&self.settings.merges, &self.map_names) {
            if !has_merged || merge.map(annotations).map_err(invalid)?.is_none() {
                let (na_value, entry) = (&self.settings.na_value, &mut self.entry);
                entry.clear();
                let weight = merge.single_entry(source, na_value, &mut self.text, entry);
                (self.table).add_entry(row, Label { map, entry }, weight.map_err(invalid)?)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn make_key(&mut self, source: Source) {
        self.key.clear();
        key::push_sequence(source.record.sequence(), &mut self.key);
        for category in &self.settings.categories {
            let text = (source.annotations.get(category)).map(|value| value.text(&mut self.text));
            write_json_string(text.unwrap_or(&self.settings.na_value), &mut self.key);
        }
    }

    /// Adds a map that a member brings, whose name is given as text and as JSON.
    fn add_map(
        &mut self,
        row: u32,
        (name, map): (&str, &[u8]),
        entries: Map,
        record: &Record,
    ) -> Result<(), Error> {
        if entries.is_empty() {
            return self.table.add_entry(row, Label { map, entry: b"" }, 0);
        }
        for (key, value) in entries.iter() {
            let weight = whole_number(name, value).map_err(|it| it.at(record.place()))?;
            let entry = &mut self.entry;
            entry.clear();
            write_json_string(key.decode_in(&mut self.text), entry);
            self.table.add_entry(row, Label { map, entry }, weight)?;
        }
        Ok(())
    }

    /// Makes the taxids what they would be in a JSON title.
    fn quote_taxids(&mut self, record: &mut Record) -> Result<(), Error> {
        let annotations = record.annotations_mut()?;
        annotations.as_json().clone_into(&mut self.text);
        let read = annotations.read(self.text.as_bytes(), TitleSyntax::Json);
        read.expect("the annotations are no deeper than they were read");
        // Any doubts are those that the reader's own labeller has had.
        (self.settings.labeller.iter())
            .try_for_each(|labeller| labeller.label(record, &mut Doubts::new()))
            .map_err(|cause| strandkit_seqio::Error::Other(cause.into()).into())
    }
}
