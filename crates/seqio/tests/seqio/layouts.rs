//! FASTA and FASTQ read alike however they are laid out and cut into blocks.

use proptest::prelude::*;
use strandkit_seqio::{ReadOptions, WriteOptions};

use crate::generated::{Layout, any_records, records};
use crate::{Plain, keep, open_both_ways, plain, read_plain, seeded, sifted};

fn blocks_of(bytes: usize) -> ReadOptions {
    ReadOptions::new().max_block_bytes(bytes)
}

fn title(name: &[u8], description: &[u8]) -> Vec<u8> {
    [name, description].join(&b' ').trim_ascii_end().to_vec()
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn fastq_agrees_with_noodles(records in records(true), block in 1..600usize) {
        let text = Layout::CLEAN.write(&records);
        let mut oracle = noodles_fastq::io::Reader::new(&text[..]);
        let expected: Vec<Plain> = oracle.records().map(Result::unwrap).map(|record| {
            let qualities = Some(record.quality_scores().to_vec());
            (title(record.name(), record.description()), record.sequence().to_vec(), qualities)
        }).collect();
        prop_assert_eq!(read_plain(&blocks_of(block), &text)?, expected);
    }

    #[test]
    fn fasta_agrees_with_noodles(records in records(false), width in 1..80usize, block in 1..600usize) {
        let text = Layout { width, ..Layout::CLEAN }.write(&records);
        let mut oracle = noodles_fasta::io::Reader::new(&text[..]);
        let expected: Vec<Plain> = oracle.records().map(Result::unwrap).map(|record| {
            let description = record.description().map_or(&b""[..], |text| text);
            (title(record.name(), description), record.sequence().as_ref().to_vec(), None)
        }).collect();
        prop_assert_eq!(read_plain(&blocks_of(block), &text)?, expected);
    }

    #[test]
    fn any_layout_reads_like_a_clean_one(
        records in any_records(), layout in Layout::any(), block in 1..600usize, keep_layout: bool,
    ) {
        let mut read = read_plain(&blocks_of(block).keep_layout(keep_layout), layout.write(&records))?;
        read.iter_mut().for_each(|record| record.0 = record.0.trim_ascii_end().to_vec());
        prop_assert_eq!(read, records);
    }

    #[test]
    fn verbatim_copies_each_record(
        records in any_records(), width in 1..200usize, repeated_title: bool, block in 1..600usize,
        line_end in prop::sample::select(&["\n", " \n"][..]),
    ) {
        let text = Layout { width, repeated_title, line_end, ..Layout::CLEAN }.write(&records);
        let options = (&blocks_of(block).keep_layout(true), &WriteOptions::new().verbatim(true));
        prop_assert_eq!(sifted(options, 2, &text, keep)?, text);
    }
}

fn sequences(options: &ReadOptions, text: &str) -> Vec<String> {
    let records = read_plain(options, text).unwrap().into_iter();
    records
        .map(|(_, sequence, _)| String::from_utf8(sequence).unwrap())
        .collect()
}

#[test]
fn odd_but_whole_files_read_at_every_block_size() {
    let cases: [(&str, &[&str]); 7] = [
        ("", &[]),
        ("\n \n", &[]),
        (">a\n>b\nAC\n>c", &["", "AC", ""]),
        (">a\n\n\n\n\n\n\n\n>b\nAC\n", &["", "AC"]),
        (">a\n   1 acgt acgt\n   9 ttga 12\n", &["acgtacgtttga"]),
        ("@a\n\n+\n\n@b\nAC\n+\n@@\n@c\n+\n", &["", "AC", ""]),
        ("\u{feff}\n@a\nA\nC\n+a\n@\n+\n", &["AC"]),
    ];
    for (text, expected) in cases {
        for block in 1..=text.len() + 1 {
            assert_eq!(
                sequences(&blocks_of(block), text),
                expected,
                "{text:?} in blocks of {block}"
            );
        }
    }
}

/// A pipeline joins the lines of a long record before their turn, and a single block does not.
#[test]
fn an_oddity_in_a_long_sequence_reads_alike_wherever_a_block_ends() {
    let lines = "acgtnacgt\n".repeat(12);
    // Only a large file on disk has its line ends cleaned after it is cut into blocks.
    let padding = "a".repeat(128 << 10);
    let file = tempfile::NamedTempFile::new().unwrap();
    let read = |options: &ReadOptions| {
        let records = open_both_ways(options, &|it| it.open([&file]), |it| Ok(plain(it)));
        records.unwrap_err().to_string()
    };
    for oddity in [
        "\r",
        "\r\n",
        "\n\n",
        "\n;acgtacgtacgtacgt\n",
        "\n 61 ",
        " ",
        "\n\u{feff}",
        "%",
        ">",
        "\n>b\n",
    ] {
        // The error tells the line, and ends the reading before the padding.
        let text = format!(">a\n{lines}ac{oddity}{lines}>bad\n%\n>padding\n{padding}");
        std::fs::write(&file, text).unwrap();
        let expected = read(&ReadOptions::new());
        assert!(expected.contains("line"), "{expected}");
        for block in 1..24 {
            assert_eq!(read(&blocks_of(block)), expected, "{oddity:?} {block}");
        }
    }
}

#[test]
fn uracil_and_solexa_scores_are_recoded_on_request() {
    let options = ReadOptions::new().u_to_t(true).solexa(true);
    let read = read_plain(&options, "@u\nAUut\n+\n;@Ah\n").unwrap();
    assert_eq!(read, [(b"u".into(), b"ATtt".into(), Some(b"!!\"I".into()))]);
}
