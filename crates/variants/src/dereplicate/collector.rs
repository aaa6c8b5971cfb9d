//! The worker that adds the records of one thread to its table.

use std::iter;

use strandkit_annotations::{Annotations, Map, Value, is_taxid_key, write_json_string};
use strandkit_seqio::{Batch, Emitter, Record, TitleSyntax, Worker};
use strandkit_taxonomy::Doubts;

use super::Dereplicator;
use super::group::{CATEGORY_MARK, Label, Members};
use super::partitions::Partitions;
use super::table::Table;
use super::temporary::TemporaryFile;
use crate::Error;
use crate::merge_key::{Source, whole_number};
use crate::packed::{self, Annotation};

#[derive(Debug)]
pub(super) struct Collector<'a> {
    settings: &'a Dereplicator,
    partitions: &'a Partitions,
    file: &'a TemporaryFile,
    /// The most bytes that the table may take.
    limit: usize,
    table: Table,
    /// The name of each map of the settings, as JSON.
    map_names: Vec<Vec<u8>>,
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
            if self.table.is_over(self.limit) {
                self.partitions.spill(&self.table, self.file)?;
                self.table.clear(self.limit);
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
            map_names,
            key: Vec::new(),
            entry: Vec::new(),
            text: String::new(),
        }
    }

    pub(super) fn into_table(self) -> Table {
        self.table
    }

    #[inline]
    fn add(&mut self, record: &mut Record, position: u64) -> Result<(), Error> {
        let (has_numeric_taxid, has_maps) = survey(record.annotations()?);
        if has_numeric_taxid {
            self.quote_taxids(record)?;
        }
        let source = Source::new(record)?;
        self.make_key(source);
        let members = Members {
            key: &self.key,
            id: record.id_bytes(),
            first: position,
            count: source.count,
        };
        let is_summed = |it: &Annotation| it.0 == br#""count""# || (has_maps && is_merged_map(*it));
        let annotations = packed::each(source.annotations).filter(|it| !is_summed(it));
        let hash = self.partitions.hash(&self.key);
        let row = self.table.add(hash, members, annotations)?;

        if has_maps {
            let all = iter::zip(packed::each(source.annotations), source.annotations.iter());
            for (json, (name, value)) in all {
                if let (true, Value::Map(map)) = (is_merged_map(json), value) {
                    self.add_map(row, (&name.decode(), json.0), map, record)?;
                }
            }
        }
        let invalid = |problem: crate::Problem| problem.at(record.place());
        for (merge, map) in iter::zip(&self.settings.merges, &self.map_names) {
            if merge.map(source.annotations).map_err(invalid)?.is_none() {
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
        (self.key).extend(source.record.sequence().iter().map(u8::to_ascii_lowercase));
        for category in &self.settings.categories {
            let text = source.text(category, &mut self.text);
            self.key.push(CATEGORY_MARK);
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

/// Whether some taxid is a number, and whether there is any `merged_` map.
#[inline]
fn survey(annotations: &Annotations) -> (bool, bool) {
    let (mut has_numeric_taxid, mut has_maps) = (false, false);
    for annotation @ (key, value) in packed::each(annotations) {
        has_maps |= is_merged_map(annotation);
        has_numeric_taxid |= key.ends_with(b"taxid\"")
            && matches!(value[0], b'-' | b'0'..=b'9')
            && is_taxid_key(packed::as_text(&key[1..key.len() - 1]));
    }
    (has_numeric_taxid, has_maps)
}

#[inline]
fn is_merged_map((key, value): Annotation) -> bool {
    value[0] == b'{' && key.starts_with(b"\"merged_")
}
