//! Any bytes are read or refused, the same in blocks of any size, and what is written reads back.

#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use strandkit_seqio::{Encoder, Error, Format, ReadOptions};

const NAME: &str = "fuzzed";
const FORCED: [Format; 7] = [
    Format::Fasta,
    Format::Fastq,
    Format::Embl,
    Format::GenBank,
    Format::EcoPcr,
    Format::Csv,
    Format::Bam,
];

/// The ids and sequences that were read, all of it as written, and whether the input was refused.
#[derive(Debug, Default, PartialEq)]
struct Outcome {
    records: Vec<(String, Vec<u8>)>,
    written: Vec<u8>,
    is_refused: bool,
}

fuzz_target!(|data: &[u8]| {
    // Compression is the business of `fuzz_tables`.
    if matches!(
        data,
        [0x1f | 0xfd | 0x28 | 0x50..=0x5f, ..] | [b'B', b'Z', ..]
    ) {
        return;
    }
    for format in [None, Some(FORCED[data.len() % FORCED.len()])] {
        let options = ReadOptions::new().format(format);
        let whole = read(&options, data);
        let small = (options.max_block_bytes(1 + data.len() % 37))
            .max_block_records(1 + data.len() % 3)
            .keep_layout(data.len().is_multiple_of(2));
        let pieces = read(&small, data);
        assert_eq!(whole.is_refused, pieces.is_refused);
        if !whole.is_refused {
            assert_eq!(whole, pieces);
            let again = read(&ReadOptions::new(), &whole.written);
            // A NUL on the first line marks a file as binary.
            assert!(
                again.records == whole.records || whole.written.contains(&0),
                "{whole:?} {again:?}"
            );
        }
    }
});

fn read(options: &ReadOptions, data: &[u8]) -> Outcome {
    let mut outcome = Outcome::default();
    let mut read_all = || -> Result<(), Error> {
        let mut reader = options.read(NAME, Cursor::new(data.to_vec()))?;
        while let Some(mut record) = reader.next_record()? {
            assert!(
                record
                    .qualities()
                    .is_none_or(|all| all.len() == record.len())
            );
            Encoder::default().encode(&record, &mut outcome.written)?;
            outcome.records.push((
                record.id().to_owned(),
                record.sequence().to_ascii_lowercase(),
            ));
            // Proteins have no complement, but must be refused without a panic.
            let _ = record.reverse_complement();
        }
        Ok(())
    };
    if let Err(error) = read_all() {
        assert!(error.to_string().starts_with(NAME), "{error}");
        outcome.is_refused = true;
    }
    outcome
}
