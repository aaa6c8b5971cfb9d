//! Dereplication and denoising, held to plain versions of their rules on seeded random input.

mod brute_force;
mod denoise;
mod dereplicate;

use std::io::Cursor;

use serde_json::{Map, Value};
use strandkit_seqio::{ReadOptions, Reader, Writer};
use strandkit_variants::Error;

#[derive(Debug, Clone, PartialEq)]
struct Entry {
    id: String,
    annotations: Map<String, Value>,
    sequence: String,
}

fn fasta(entries: &[Entry]) -> String {
    let record = |it: &Entry| {
        let title = serde_json::to_string(&it.annotations).unwrap();
        format!(">{} {title}\n{}\n", it.id, it.sequence)
    };
    entries.iter().map(record).collect()
}

fn parse(fasta: &str) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for line in fasta.lines() {
        match line.strip_prefix('>').and_then(|it| it.split_once(' ')) {
            Some((id, title)) => entries.push(Entry {
                id: id.to_owned(),
                annotations: serde_json::from_str(title).unwrap(),
                sequence: String::new(),
            }),
            None => entries.last_mut().unwrap().sequence.push_str(line),
        }
    }
    entries
}

/// A reader whose blocks are small, so that every thread gets some.
fn reader(text: &str, records_per_block: usize) -> Reader {
    let options = ReadOptions::new().max_block_records(records_per_block);
    options.read("input", Cursor::new(text.to_owned())).unwrap()
}

fn written(write: impl FnOnce(&mut Writer) -> Result<(), Error>) -> Result<String, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("output");
    let mut writer = Writer::create(&path)?;
    write(&mut writer)?;
    writer.commit()?;
    Ok(std::fs::read_to_string(path).unwrap())
}

#[track_caller]
fn assert_same(found: &[Entry], expected: &[Entry]) {
    for (found, expected) in found.iter().zip(expected) {
        assert_eq!(found, expected);
    }
    assert_eq!(found.len(), expected.len());
}
