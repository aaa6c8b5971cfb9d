//! The library, through its public interface.

mod damage;
mod driver;
mod files;
mod formats;
mod generated;
#[cfg(any(feature = "bio", feature = "noodles"))]
mod interop;
mod layouts;
mod pairs;
mod sift;

use std::fmt::Debug;
use std::fs;
use std::io::Cursor;

use proptest::test_runner::{Config, RngSeed};
use strandkit_seqio::{Block, Error, Output, Pipeline, ReadOptions, Reader, Record, WriteOptions};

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

fn plain(record: &Record) -> Plain {
    let qualities = record.qualities().map(<[u8]>::to_vec);
    (
        record.title().to_vec(),
        record.sequence().to_vec(),
        qualities,
    )
}

fn read_both_ways<T: PartialEq + Debug + Send>(
    options: &ReadOptions,
    text: &[u8],
    take: fn(&Record) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    open_both_ways(options, &|options| reader(options, "input", text), take)
}

/// What `take` makes of each record. A loop and a pipeline must agree on it, and on any error.
fn open_both_ways<T: PartialEq + Debug + Send>(
    options: &ReadOptions,
    open: &dyn Fn(&ReadOptions) -> Result<Reader, Error>,
    take: fn(&Record) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let (mut in_loop, mut on_threads) = (Vec::new(), Vec::new());
    let mut looping = open(options)?;
    let mut read_all = || {
        while let Some(record) = looping.next_record()? {
            in_loop.push(take(&record)?);
        }
        Ok(())
    };
    let loop_outcome: Result<(), Error> = read_all();
    let worker = |block: &mut Block, output: &mut Output<Vec<T>>| {
        while let Some(record) = block.next_record() {
            output.push(take(&record)?);
        }
        Ok(())
    };
    let sink = |taken: &mut Vec<T>| {
        on_threads.append(taken);
        Ok::<_, Error>(())
    };
    let unheard = options.clone().on_warning(|_| ());
    let outcome = open(&unheard)?.run(&Pipeline::new(2), || worker, sink);
    assert_eq!(format!("{outcome:?}"), format!("{loop_outcome:?}"));
    assert_eq!(on_threads, in_loop);
    outcome.map(|()| in_loop)
}

fn read_plain(options: &ReadOptions, text: impl AsRef<[u8]>) -> Result<Vec<Plain>, Error> {
    read_both_ways(options, text.as_ref(), |record| Ok(plain(record)))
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
