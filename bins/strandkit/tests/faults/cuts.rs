//! Compressed files that end too soon.

use std::io::Read;

use crate::data::{COMMANDS, gzip, reads};
use crate::lab::Lab;

fn every_cut_is_refused(whole: &[u8]) {
    cuts_are_refused(whole, 1..whole.len());
}

/// A cut at 0 leaves an empty file, which is valid.
fn cuts_are_refused(whole: &[u8], lengths: impl Iterator<Item = usize>) {
    let lab = Lab::new();
    lab.write("input", whole);
    assert_eq!(lab.run("obigrep input").succeeded().lines().count(), 8);
    for length in lengths {
        lab.write("input", &whole[..length]);
        for command in [COMMANDS[0], COMMANDS[1 + length % 4]] {
            let flag = if command.starts_with("obi") { "" } else { "-i" };
            let line = format!("{command} {flag} input -o cut-at-{length}");
            lab.run(&line).failed_with(&["input"]);
            assert!(lab.listing().keys().eq(["input"]), "{line}");
        }
    }
}

fn read_all(mut encoder: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    encoder.read_to_end(&mut bytes).unwrap();
    bytes
}

#[test]
fn plain_gzip() {
    every_cut_is_refused(&gzip(&reads(2)));
}

#[test]
fn bgzf() {
    let lab = Lab::new();
    lab.write("reads", reads(2));
    lab.run("obigrep -Z reads -o packed").succeeded();
    let whole = lab.read_bytes("packed");
    // Without only its closing block, the file has lost no text.
    let unclosed = whole.len() - 28;
    cuts_are_refused(&whole, (1..whole.len()).filter(|&cut| cut != unclosed));
    lab.write("unclosed", &whole[..unclosed]);
    let ended = lab.run("obigrep unclosed");
    assert!(ended.stderr.contains("unclosed"), "{}", ended.stderr);
    assert_eq!(ended.succeeded().lines().count(), 8);
}

#[test]
fn bzip2() {
    let text = reads(2);
    let encoder = bzip2::read::BzEncoder::new(&text[..], bzip2::Compression::fast());
    every_cut_is_refused(&read_all(encoder));
}

#[test]
fn xz() {
    every_cut_is_refused(&read_all(liblzma::read::XzEncoder::new(&reads(2)[..], 1)));
}

#[test]
fn zstd() {
    every_cut_is_refused(&zstd::encode_all(&reads(2)[..], 1).unwrap());
}
