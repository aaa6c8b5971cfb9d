//! Sample sheets, demultiplexing and PCR through the public interface.

mod pcr;
mod reads;
mod sheets;

use std::io::Cursor;

use strandkit_amplicon::{Demultiplexer, SampleSheet, SheetError};
use strandkit_seqio::{Annotations, Error, RecordBuf};

const HEADER: &str = "experiment,sample,sample_tag,forward_primer,reverse_primer";
const FORWARD: &str = "ttagataccccactatgc";
const REVERSE: &str = "tagaacaggctcctctag";

fn read_sheet(text: impl Into<Vec<u8>>) -> Result<SampleSheet, SheetError> {
    SampleSheet::read("s.csv", Cursor::new(text.into()))
}

/// A table with these settings, and a sample for each tag pair, named by its index.
fn table(settings: &[&str], tags: &[&str]) -> String {
    let settings = settings.iter().map(|setting| format!("@param,{setting}\n"));
    let samples = tags.iter().enumerate();
    let samples = samples.map(|(index, tags)| format!("e,s{index},{tags},{FORWARD},{REVERSE}\n"));
    settings
        .chain([format!("{HEADER}\n")])
        .chain(samples)
        .collect()
}

fn turned(bases: &str) -> String {
    let mut bases = bases.as_bytes().to_vec();
    strandkit_dna::reverse_complement(&mut bases).unwrap();
    String::from_utf8(bases).unwrap()
}

/// A read with `insert` between the two primers, each of which has its flank before it.
fn molecule([forward_flank, reverse_flank]: [&str; 2], insert: &str) -> String {
    let closing = turned(&format!("{reverse_flank}{REVERSE}"));
    format!("{forward_flank}{FORWARD}{insert}{closing}")
}

fn split(demultiplexer: &mut Demultiplexer, title: &str, bases: &str) -> Vec<RecordBuf> {
    let mut read = RecordBuf::new(title, bases.as_bytes(), None).unwrap();
    let mut records = Vec::new();
    let outcome = demultiplexer.split(&read.as_record(), |record, _| {
        records.push(record.to_buf()?);
        Ok::<_, Error>(())
    });
    outcome.map(|()| records).unwrap()
}

/// The values of some keys, with or without their prefix, between spaces; `-` for a missing one.
fn show(annotations: &Annotations, keys: &str) -> String {
    let value = |key| {
        let value = annotations
            .get(key)
            .or(annotations.get(&format!("obimultiplex_{key}")));
        value.map_or("-".to_owned(), |value| value.to_string())
    };
    keys.split(' ').map(value).collect::<Vec<_>>().join(" ")
}
