//! What each column of a table of sequences stands for.

use std::collections::HashMap;
use std::iter;

use strandkit_intake::Header;

use super::{CELL_END, spelling};

/// Annotations that have a meaning, and so are recognised in any letter case.
const KNOWN_KEYS: [&str; 4] = ["count", "definition", "scientific_name", "taxid"];

#[derive(Debug)]
pub(super) struct Columns {
    pub(super) id: usize,
    pub(super) sequence: usize,
    pub(super) qualities: Option<usize>,
    /// One for each column, up to the last annotation.
    keys: Vec<Key>,
}

#[derive(Debug)]
enum Key {
    None,
    Named(String),
    /// Made up for a column without a name, which is mostly an empty spacer.
    IfFilled(String),
}

impl Columns {
    pub(super) fn new(header: &Header) -> Self {
        let [id, sequence] = super::REQUIRED.map(|name| header.column(name).expect("required"));
        let qualities = header.column("qualities");
        // Under `ID` and `Sequence`, capitals are a style; under `id` and `sequence`, they are meant.
        let is_styled = [id, sequence].map(|column| &header.columns()[column]) != super::REQUIRED;
        let plain = |name: &str| name.to_lowercase().replace(' ', "_");
        let mut spellings = HashMap::new();
        for name in header.columns() {
            *spellings.entry(plain(name)).or_insert(0) += 1;
        }
        let key = |(column, name): (usize, &String)| match name.as_str() {
            _ if [Some(id), Some(sequence), qualities].contains(&Some(column)) => Key::None,
            // R and pandas write row numbers here.
            "" if column == 0 => Key::None,
            "" => Key::IfFilled(format!("column_{}", column + 1)),
            name if is_styled && spellings[&plain(name)] == 1 => Key::Named(plain(name)),
            name => Key::Named(name.to_owned()),
        };
        let mut keys: Vec<_> = header.columns().iter().enumerate().map(key).collect();
        for known in KNOWN_KEYS {
            if let Some(column) = header.column(known) {
                keys[column] = Key::Named(known.to_owned());
            }
        }
        while keys.pop_if(|key| matches!(key, Key::None)).is_some() {}
        Columns {
            id,
            sequence,
            qualities,
            keys,
        }
    }

    /// Respells the annotations of an unquoted row. Returns the key of one that stays unclear.
    pub(super) fn mend(&self, row: &mut [u8], delimiter: u8) -> Option<&str> {
        let mut unclear = None;
        for (key, cell) in self
            .keys
            .iter()
            .zip(row.split_mut(|&byte| byte == CELL_END))
        {
            if let Key::Named(key) | Key::IfFilled(key) = key
                && key != "definition"
                && spelling::mend(cell, key == "count", delimiter).is_err()
            {
                unclear.get_or_insert(key.as_str());
            }
        }
        unclear
    }

    /// The key and text of each annotation of a row. Cells that it stops short of are empty.
    pub(super) fn annotations<'a>(
        &'a self,
        cells: impl Iterator<Item = &'a str>,
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let cells = self.keys.iter().zip(cells.chain(iter::repeat("")));
        cells.filter_map(|(key, cell)| match key {
            Key::Named(key) => Some((key.as_str(), cell)),
            Key::IfFilled(key) if !cell.is_empty() => Some((key.as_str(), cell)),
            _ => None,
        })
    }
}
