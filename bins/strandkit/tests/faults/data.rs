//! The commands under test, and input that gives each of them something to write.

use std::io::Write;

/// Each reads standard input and takes `-o`.
pub(crate) const COMMANDS: [&str; 5] = [
    "obigrep -l 10",
    "obicomplement",
    "palindrome-finder fixed-mismatch -m 0",
    "palindrome-finder wfa",
    // The built-in list would make a debug build slow.
    "palindrome-finder adapters -a \"$ADAPTER\"",
];

/// `$ADAPTER` in a command: a list of the one adapter that the reads have.
pub(crate) const ADAPTER_FILE: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults/adapter.fasta");

const ADAPTER: &str = "AATGTACTTCGTTCAGTTACGTATTGCT";
const HAIRPIN: &str = "GATTACAGGCTCAATGAGCCTGTAATC";

/// FASTQ reads, each with an adapter and a palindrome.
pub(crate) fn reads(count: usize) -> Vec<u8> {
    fastq(count, &format!("{ADAPTER}CC{HAIRPIN}CC"))
}

pub(crate) fn fastq(count: usize, bases: &str) -> Vec<u8> {
    let qualities = "I".repeat(bases.len());
    let read = |number| format!("@r{number}\n{bases}\n+\n{qualities}\n").into_bytes();
    (0..count).flat_map(read).collect()
}

pub(crate) fn gzip(text: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text).unwrap();
    encoder.finish().unwrap()
}
