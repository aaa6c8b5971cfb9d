//! The library, through its public interface.

mod damage;
mod files;
mod formats;
mod generated;
#[cfg(any(feature = "bio", feature = "noodles"))]
mod interop;
mod layouts;
mod pairs;
mod sift;

use std::fs;
use std::io::Cursor;

use proptest::test_runner::{Config, RngSeed};
use strandkit_seqio::{Error, Pipeline, ReadOptions, Reader, Record, WriteOptions};

/// A record as plain values: its title, sequence and qualities.
type Plain = (Vec<u8>, Vec<u8>, Option<Vec<u8>>);

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn reader(options: &ReadOptions, name: &str, text: impl AsRef<[u8]>) -> Result<Reader, Error> {
    options.read(name, Cursor::new(text.as_ref().to_vec()))
}

fn read_plain(options: &ReadOptions, text: impl AsRef<[u8]>) -> Result<Vec<Plain>, Error> {
    let mut reader = reader(options, "input", text)?;
    let mut records = Vec::new();
    while let Some(record) = reader.next_record()? {
        let qualities = record.qualities().map(<[u8]>::to_vec);
        records.push((
            record.title().to_vec(),
            record.sequence().to_vec(),
            qualities,
        ));
    }
    Ok(records)
}

/// The file that sifting `text` writes.
fn sifted(
    (read, write): (&ReadOptions, &WriteOptions),
    threads: usize,
    text: impl AsRef<[u8]>,
    step: fn(&mut Record) -> Result<bool, Error>,
) -> Result<Vec<u8>, Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let mut writer = write.create(&path)?;
    reader(read, "input", text)?.sift(&Pipeline::new(threads), || step, &mut writer, None)?;
    writer.commit()?;
    Ok(fs::read(path).unwrap())
}

fn keep(_: &mut Record) -> Result<bool, Error> {
    Ok(true)
}

fn complement(record: &mut Record) -> Result<bool, Error> {
    record.reverse_complement().map(|()| true)
}
