//! What a search needs of each record, gathered in one pass.

use std::ops::Range;

use strandkit_seqio::{Record, Value};

use crate::error::check_length;
use crate::texts::{DistinctTexts, Texts};
use crate::{Error, index};

/// Taxids stay text until the end, since the taxonomy may not be known before.
#[derive(Default)]
pub(crate) struct Collected {
    pub(super) file: String,
    pub(super) records: Vec<RawRecord>,
    pub(super) ids: Texts,
    pub(super) sequences: DistinctTexts,
    pub(super) taxids: DistinctTexts,
    /// The distance and the taxid of each entry of the stored indexes.
    pub(super) entries: Vec<(u32, u32)>,
    lower_case: Vec<u8>,
}

pub(super) struct RawRecord {
    pub(super) sequence: u32,
    pub(super) taxid: Option<u32>,
    /// Its part of the entries, which is empty if it has an index that cannot be read.
    pub(super) index: Option<Range<usize>>,
}

impl Collected {
    pub(crate) fn new(file: &str) -> Self {
        Self {
            file: file.into(),
            ..Self::default()
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// Adds a reference, with its `taxid` and any index.
    pub(crate) fn add(&mut self, record: &Record) -> Result<(), Error> {
        check_length(record)?;
        let annotations = record.annotations()?;
        record.sequence().clone_into(&mut self.lower_case);
        self.lower_case.make_ascii_lowercase();
        let raw = RawRecord {
            sequence: self.sequences.intern(&self.lower_case),
            taxid: annotations.get("taxid").map(|it| self.taxid(it)),
            index: annotations.get(index::KEY).map(|it| self.index(it)),
        };
        self.ids.push(record.id().as_bytes());
        self.records.push(raw);
        match self.records.len().max(self.taxids.texts.len()) < u32::MAX as usize {
            true => Ok(()),
            false => Err(Error::TooMany(self.file.clone())),
        }
    }

    fn taxid(&mut self, value: Value) -> u32 {
        let text = match value {
            Value::Number(number) => number.as_str().into(),
            _ => value.as_str().unwrap_or_else(|| value.to_string().into()),
        };
        self.taxids.intern(text.as_bytes())
    }

    /// Stores the entries of an index by rising distance, if its keys are distinct and begin at 0.
    fn index(&mut self, value: Value) -> Range<usize> {
        let start = self.entries.len();
        let mut read = || {
            let Value::Map(map) = value else { return None };
            for (key, taxid) in map.iter() {
                let entry = (key.decode().parse().ok()?, self.taxid(taxid));
                self.entries.push(entry);
            }
            let entries = &mut self.entries[start..];
            entries.sort_unstable();
            (entries.first()?.0 == 0 && entries.is_sorted_by(|a, b| a.0 < b.0)).then_some(())
        };
        if read().is_none() {
            self.entries.truncate(start);
        }
        start..self.entries.len()
    }
}
