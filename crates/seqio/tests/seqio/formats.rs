//! The formats that have no title line.

mod bam;
mod csv;
mod ecopcr;
mod flat;
mod quirks;

use std::sync::{Arc, Mutex};

use strandkit_seqio::{Encoder, Error, Format, ReadOptions};

use crate::read_both_ways;

fn convert(options: &ReadOptions, input: &[u8]) -> Result<String, Error> {
    let records = read_both_ways(options, input, |record| {
        let mut written = Vec::new();
        Encoder::default().encode(record, &mut written)?;
        Ok(String::from_utf8(written).unwrap())
    });
    Ok(records?.concat())
}

/// The FASTA or FASTQ that `input` gives, or the message, which blocks of any size must agree on.
fn read(input: impl AsRef<[u8]>) -> Result<String, String> {
    let read = |options| convert(&options, input.as_ref()).map_err(|error| error.to_string());
    const ANY: usize = usize::MAX;
    let whole = read(ReadOptions::new());
    for (bytes, records) in [(1, ANY), (7, 1), (100, 2), (100, ANY), (ANY, 1)] {
        let options = ReadOptions::new().max_block_bytes(bytes);
        assert_eq!(read(options.max_block_records(records)), whole);
    }
    whole
}

#[track_caller]
fn assert_refused(input: impl AsRef<[u8]>, start: &str) {
    let message = read(input).unwrap_err();
    assert!(message.starts_with(start), "{message}");
}

fn warnings(input: &str) -> Vec<String> {
    let all = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&all);
    let options = ReadOptions::new()
        .on_warning(move |warning| heard.lock().unwrap().push(warning.to_string()));
    convert(&options, input.as_bytes()).unwrap();
    all.lock().unwrap().clone()
}

#[test]
fn text_formats_read_the_same_however_they_were_saved() {
    for clean in [flat::EMBL, flat::GENBANK, ecopcr::VERSION_2, csv::TABLE] {
        let expected = read(clean).unwrap();
        let utf16 = format!("\u{feff}{clean}");
        for saved in [
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            clean.replace('\n', " \t\n").into_bytes(),
            clean.replace('\n', "\n\n").into_bytes(),
            format!("\u{feff}\n\n{clean}").into_bytes(),
            clean.trim_end().into(),
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            clean.chars().map(|latin| latin as u8).collect(),
        ] {
            assert_eq!(
                read(&saved).as_ref(),
                Ok(&expected),
                "{}",
                saved.escape_ascii()
            );
        }
    }
}

#[test]
fn a_forced_format_reads_its_own_files_and_refuses_the_others() {
    let bam = bam::file(&[]);
    let samples = [
        (Format::Embl, flat::EMBL.as_bytes()),
        (Format::GenBank, flat::GENBANK.as_bytes()),
        (Format::EcoPcr, ecopcr::VERSION_2.as_bytes()),
        (Format::Csv, csv::TABLE.as_bytes()),
        (Format::Bam, &bam),
        (Format::Fasta, b">a\nACGT\n"),
    ];
    for (forced, _) in samples {
        for (format, sample) in samples {
            let outcome = convert(&ReadOptions::new().format(Some(forced)), sample);
            let expected = read(sample).ok().filter(|_| format == forced);
            assert_eq!(outcome.ok(), expected, "{format:?} as {forced:?}");
        }
    }
}

#[test]
fn text_in_no_format_is_refused() {
    for text in ["ACGT\n", "name,bases\na,ACGT\n", "# notes\n"] {
        assert_refused(text, "input: the format is not recognised");
    }
}
