//! Damaged FASTA and FASTQ are refused, with the place.

use std::io::{self, Read};

use proptest::prelude::*;
use strandkit_seqio::{Error, Problem, ReadOptions, WriteOptions};

use crate::generated::{Layout, records};
use crate::{complement, read_plain, seeded, sifted};

#[test]
fn each_fault_is_named_with_its_line_and_record() {
    const GOOD: &str = "@a\nAC\n+\nII\n";
    let after_good = |bad: &str| format!("{GOOD}{bad}");
    for (text, place, cause) in [
        (
            after_good("@b\nAC\n+c\nII\n"),
            "line 7, record b",
            "after '+'",
        ),
        (
            after_good("@b\nA C\n+\nIII\n"),
            "line 6, record b",
            "white space",
        ),
        (
            after_good("@b\nACG\n+\nI\x7fI\n"),
            "line 8, record b",
            "0x7f is not a quality",
        ),
        (
            after_good("@b\nAC\n+\nIII\n"),
            "line 8, record b",
            "2 bases have 3",
        ),
        (
            after_good("@b\nAC\n+\nI\n") + GOOD,
            "line 8, record b",
            "2 bases have 1",
        ),
        (
            after_good("@b\nAC\n") + GOOD,
            "line 7, record b",
            "'+' line",
        ),
        (after_good("@b\nAC"), "line 6, record b", "truncated"),
        (after_good("b\nAC\n+\nII\n"), "line 5", "starting with '@'"),
        (
            ">a\nAC\n>b\nAC\nA%C\n".to_owned(),
            "line 5, record b",
            "'%'",
        ),
        (">a\nAC1GT\n".to_owned(), "line 2, record a", "'1'"),
        (">a\nAC>b\nGT\n".to_owned(), "line 2, record a", "'>'"),
    ] {
        for block in 1..=text.len() {
            let options = ReadOptions::new().max_block_bytes(block);
            let message = read_plain(&options, &text).unwrap_err().to_string();
            let is_right =
                message.starts_with(&format!("input, {place}: ")) && message.contains(cause);
            assert!(is_right, "{text:?} in blocks of {block}: {message}");
        }
    }
}

#[test]
fn the_first_fault_is_reported_whatever_the_threads() {
    let text = [
        ">a\nACGT\n".repeat(50),
        ">p\nMEEP\n".into(),
        ">b\nAC%T\n".repeat(50),
    ]
    .concat();
    for threads in 1..=4 {
        let options = (
            &ReadOptions::new().max_block_bytes(16),
            &WriteOptions::new(),
        );
        let message = sifted(options, threads, &text, complement)
            .unwrap_err()
            .to_string();
        assert!(
            message.starts_with("input, line 101, record p: 'E'"),
            "{message}"
        );
    }
}

#[test]
fn an_endless_title_is_refused() {
    let endless = b">a ".chain(io::repeat(b'x'));
    let error = ReadOptions::new()
        .read("input", endless)
        .unwrap()
        .next_record()
        .unwrap_err();
    assert!(
        matches!(
            error,
            Error::Invalid {
                problem: Problem::TitleTooLong,
                ..
            }
        ),
        "{error}"
    );
}

#[test]
fn endless_digits_are_refused() {
    let endless = b">a\nAC\n".chain(io::repeat(b'7'));
    let mut reader = ReadOptions::new().read("input", endless).unwrap();
    let message = reader.next_record().unwrap_err().to_string();
    assert!(
        message.starts_with("input, line 3, record a: '7'"),
        "{message}"
    );
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_cut_fastq_never_gives_a_cut_record(
        records in records(true), width in 1..200usize, cut: prop::sample::Index,
    ) {
        let layout = Layout { width, ..Layout::CLEAN };
        let text = layout.write(&records);
        let text = &text[..cut.index(text.len())];
        if let Ok(read) = read_plain(&ReadOptions::new(), text) {
            prop_assert_eq!(&read[..], &records[..read.len()]);
            let whole = layout.write(&read);
            prop_assert_eq!(whole.trim_ascii_end(), text.trim_ascii_end());
        }
    }
}
