//! Tests through the public interface.

mod compression;
mod files;
mod gzip_decoders;
mod table;
mod text;

use std::io::{self, Cursor, Read};

use proptest::test_runner::{Config, RngSeed};
use strandkit_intake::{Error, Input};

const NAME: &str = "sample.dat";

fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    }
}

fn input(bytes: impl AsRef<[u8]>) -> Input {
    Input::from_reader(NAME, Cursor::new(bytes.as_ref().to_vec()), 1).unwrap()
}

fn read_all(
    source: impl Read + Send + 'static,
    name: &str,
    threads: usize,
) -> Result<Vec<u8>, Error> {
    let mut content = Vec::new();
    let result = Input::from_reader(name, source, threads)?.read_to_end(&mut content);
    result
        .map(|_| content)
        .map_err(|error| Error::from_io("not the input's name", error))
}

fn read(bytes: &[u8], threads: usize) -> Result<Vec<u8>, Error> {
    read_all(Cursor::new(bytes.to_vec()), NAME, threads)
}

/// Yields at most `step` bytes a read, as a pipe may.
struct Trickle<R> {
    source: R,
    step: usize,
}

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let len = out.len().min(self.step);
        self.source.read(&mut out[..len])
    }
}
