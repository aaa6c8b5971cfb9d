//! Tables are held to outside readers and to plain versions of their rules.

mod cells;
mod distribution;
mod matrices;
mod record_tables;
mod summaries;

use std::collections::BTreeMap;
use std::io::Cursor;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use strandkit_seqio::{ReadOptions, Reader};

/// Names that need quotes, an apostrophe or escapes, or that JSON sorts in another order.
const AWKWARD: &str = "[=+@'#-]{0,2}[ab][ !,\"\\\\/é\t]{0,1}[ab]";

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A reader whose batches are so small that every thread gets some.
fn reader(text: impl Into<Vec<u8>>) -> Reader {
    let options = ReadOptions::new().max_block_records(3);
    options.read("test", Cursor::new(text.into())).unwrap()
}

/// The reads of each record in each sample.
fn sample_maps() -> impl Strategy<Value = Vec<BTreeMap<String, u32>>> {
    let sample = prop_oneof![AWKWARD, "s[ !1]?"];
    prop::collection::vec(prop::collection::btree_map(sample, 1..4_u32, 0..5), 0..14)
}

/// Records `r0`, `r1` and so on, with these maps as `merged_sample`.
fn dereplicated(maps: &[BTreeMap<String, u32>]) -> String {
    let record = |(number, map): (usize, &BTreeMap<String, u32>)| {
        let title = serde_json::json!({"count": map.values().sum::<u32>(), "merged_sample": map});
        format!(">r{number} {title}\n{}\n", "acgt".repeat(number + 1))
    };
    maps.iter().enumerate().map(record).collect()
}

fn rows(table: &[u8], delimiter: u8) -> Vec<Vec<String>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).delimiter(delimiter);
    let rows = builder.from_reader(table).into_deserialize();
    rows.map(Result::unwrap).collect()
}
