//! Any sample sheet is read or refused, and one that is read can split any read.

#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use strandkit_amplicon::{Demultiplexer, SampleSheet};
use strandkit_seqio::{Error, RecordBuf};

fuzz_target!(|data: &[u8]| {
    // The first line is the read, and the rest is the sheet.
    let mut parts = data.splitn(2, |&byte| byte == b'\n');
    let (bases, text) = (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    );
    let Ok(sheet) = SampleSheet::read("sheet", Cursor::new(text.to_vec())) else {
        return;
    };
    assert!(!sheet.samples().is_empty());
    let (Ok(mut demultiplexer), Ok(mut read)) = (
        Demultiplexer::new(&sheet),
        RecordBuf::new("read", bases, None),
    ) else {
        return;
    };
    let mut records = 0;
    let outcome = demultiplexer.split(&read.as_record(), |record, _| {
        assert!(record.len() <= bases.len());
        records += 1;
        Ok::<_, Error>(())
    });
    assert!(outcome.is_err() || records > 0, "a read was lost");
});
