use std::fmt::Write;
use std::io::Cursor;
use std::ops::Range;

use strandkit_seqio::{OutputFile, Pipeline, ReadOptions};

use super::*;
use crate::{Format, WfaSettings};

fn plain_table(search: &Search, records: &[Vec<u8>]) -> String {
    let mut table = Format::Tsv.header();
    for (name, sequence) in records.iter().enumerate() {
        for hit in search.find(sequence) {
            let (Range { start, end }, arm) = (hit.span(), hit.left().len());
            let figures = [
                start,
                end - 1,
                arm,
                hit.gap(),
                end - start,
                hit.mismatches(),
                name,
            ];
            let figures = figures.map(|figure| figure.to_string()).join("\t");
            writeln!(table, "{figures}\t{}", sequence[start..end].escape_ascii()).unwrap();
        }
    }
    table
}

fn table(search: &Search, records: &[Vec<u8>], threads: usize) -> String {
    let entry = |(name, sequence)| [format!(">{name}\n").as_bytes(), sequence, b"\n"].concat();
    let fasta: Vec<u8> = records
        .iter()
        .map(Vec::as_slice)
        .enumerate()
        .flat_map(entry)
        .collect();
    let mut reader = ReadOptions::new().read("test", Cursor::new(fasta)).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hits.tsv");
    let mut output = OutputFile::create(&path).unwrap();
    search
        .run(
            &mut reader,
            &Pipeline::new(threads),
            Format::Tsv,
            &mut output,
        )
        .unwrap();
    output.commit().unwrap();
    std::fs::read_to_string(path).unwrap()
}

/// Reads, then a record long enough to be shared, then a repeat whose rows overflow a buffer.
#[test]
fn any_number_of_threads_writes_the_rows_of_each_record_in_order() {
    let rng = &mut rng();
    let mut records: Vec<_> = (0..600).map(|len| dna(rng, len)).collect();
    records.extend([dna(rng, 1_200_000), b"AT".repeat(1200), dna(rng, 5000)]);
    let builder = Search::builder().min_length(7);
    for search in [
        builder.fixed_mismatch(1),
        builder.wfa(WfaSettings::default()),
    ] {
        let search = search.unwrap();
        let expected = plain_table(&search, &records);
        assert!(expected.contains("\t600\t") && expected.len() > 2 << 20);
        for threads in [1, 3] {
            assert!(
                table(&search, &records, threads) == expected,
                "on {threads} threads"
            );
        }
    }
}
