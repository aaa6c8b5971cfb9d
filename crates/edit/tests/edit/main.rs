//! Edits are held to plain versions of their rules.

mod sequences;
mod taxa;
mod values;

use std::io::Cursor;

use proptest::test_runner::{Config, RngSeed};
use strandkit_edit::{Edit, Editor, Error};
use strandkit_seqio::{Pipeline, ReadOptions, Writer};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The output and the warnings, from batches so small that every thread gets some.
fn run(editor: &Editor, input: &str) -> Result<(String, Vec<String>), Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let options = ReadOptions::new().max_block_records(3);
    let mut reader = options.read("test", Cursor::new(input.to_owned()))?;
    let mut writer = Writer::create(&path)?;
    let warnings = editor.run(&mut reader, &Pipeline::new(2), &mut writer)?;
    writer.commit()?;
    let warnings = warnings.iter().map(ToString::to_string).collect();
    Ok((std::fs::read_to_string(path).unwrap(), warnings))
}

fn edited(edits: impl IntoIterator<Item = Edit>, input: &str) -> Result<String, Error> {
    run(&Editor::new(edits), input).map(|(output, _)| output)
}

fn set(key: &str, expression: &str) -> Edit {
    Edit::set(key, expression.parse().unwrap())
}
