//! What each column of a table of sequences stands for.

use std::iter;

use strandkit_intake::Header;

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
        let key = |(column, name): (usize, &String)| match name.as_str() {
            _ if [Some(id), Some(sequence), qualities].contains(&Some(column)) => Key::None,
            // R and pandas write row numbers here.
            "" if column == 0 => Key::None,
            "" => Key::IfFilled(format!("column_{}", column + 1)),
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
