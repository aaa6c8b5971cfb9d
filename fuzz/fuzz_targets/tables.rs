//! Any bytes, compressed or not, read as a list, a table and a table of hits, or are refused by name.

#![no_main]

use std::io::{Cursor, Read};

use libfuzzer_sys::fuzz_target;
use strandkit_intake::{Error, Input, Lines, Table};
use strandkit_palindromes::plot::{Figure, Format, Kind};
use strandkit_palindromes::table::{
    self as hits, Coverage, OverlapFilter, Ratio, RepeatFilter, Statistics,
};

const NAME: &str = "fuzzed";
/// A few compressed bytes can stand for gigabytes.
const MAX_TEXT: u64 = 1 << 18;

fuzz_target!(|data: &[u8]| {
    let mut text = Vec::new();
    let Ok(input) = open(data) else { return };
    let is_text = !input.is_binary();
    if input.take(MAX_TEXT).read_to_end(&mut text).is_err() || text.len() as u64 == MAX_TEXT {
        return;
    }
    assert!(!(is_text && text.contains(&b'\r')));
    let line_count = text.split(|&byte| byte == b'\n').count() as u64;
    for outcome in [read_list(data, line_count), read_table(data, line_count)] {
        if let Err(error) = outcome {
            assert!(error.to_string().starts_with(NAME));
            assert!(
                error
                    .line()
                    .is_none_or(|line| (1..=line_count).contains(&line)),
                "{error}"
            );
        }
    }
    if let Ok(written) = rewrite_hits(data) {
        assert_eq!(rewrite_hits(&written).unwrap(), written);
    }
});

fn open(data: &[u8]) -> Result<Input, Error> {
    Input::from_reader(NAME, Cursor::new(data.to_vec()), 1)
}

fn read_list(data: &[u8], line_count: u64) -> Result<(), Error> {
    let mut lines = Lines::new(open(data)?)?;
    while let Some(line) = lines.next_line()? {
        assert!(!line.text.is_empty() && line.number <= line_count);
    }
    Ok(())
}

fn read_table(data: &[u8], line_count: u64) -> Result<(), Error> {
    let mut table = Table::new(open(data)?, &["id"])?;
    let mut last_line = 1;
    while let Some(row) = table.next_row()? {
        assert!(last_line < row.line() && row.line() <= line_count);
        assert!(row.cells().any(|cell| !cell.is_empty()));
        last_line = row.line();
    }
    Ok(())
}

/// Counts, filters and plots the hits, and writes them again.
fn rewrite_hits(data: &[u8]) -> Result<Vec<u8>, hits::Error> {
    let mut table = hits::Reader::new(open(data)?)?;
    let half = Ratio::new(0.5).unwrap();
    let (repeats, mut overlaps) = (RepeatFilter::new(half), OverlapFilter::new(half));
    let (mut statistics, mut coverage) = (Statistics::default(), Coverage::default());
    let mut figure = Figure::new(NAME, &[Kind::ALL[data.len() % Kind::ALL.len()]]);
    let mut written = Vec::new();
    table.write_header(&mut written).unwrap();
    while let Some(row) = table.next_row()? {
        assert!(overlaps.admit(&row) || statistics.hits() > 0);
        repeats.keeps(&row);
        statistics.add(&row);
        coverage.add(&row);
        figure.add(&row);
        row.write(&mut written).unwrap();
    }
    assert!(coverage.bases() >= statistics.longest().map_or(0, hits::Place::length));
    // Drawing is slow, so only some inputs are drawn.
    if data.len().is_multiple_of(7) {
        figure.render(Format::Svg).unwrap();
    }
    Ok(written)
}
