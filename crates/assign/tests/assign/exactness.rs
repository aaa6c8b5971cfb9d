//! Random studies of several shapes, each against brute force.

use std::collections::BTreeMap;

use strandkit_assign::{Database, Indexer, Tagger};
use strandkit_seqio::{RecordBuf, Value};

use crate::brute_force::Answer;
use crate::studies::{Shape, Study};
use crate::{load, records, taxonomy, written};

const PLAIN: Shape = Shape {
    length: 6..=40,
    letters: b"acgt",
    taxa: 12,
    references: 24,
    queries: 16,
    long_gap_odds: 1000,
};

fn answers(database: &Database, study: &Study) -> Vec<Answer> {
    let mut tagger = Tagger::new(database.references());
    Vec::from_iter(study.queries.iter().map(|query| {
        let found = tagger.assign(query);
        let best_match = found.best_match.map(String::from);
        (
            found.taxon.number(),
            found.match_count,
            best_match,
            found.identity,
        )
    }))
}

fn index_in(record: &RecordBuf) -> BTreeMap<usize, usize> {
    let Some(Value::Map(index)) = record.annotations().get("obitag_ref_index") else {
        panic!("{} has no index", record.id());
    };
    let number = |text: &str| text.parse::<usize>().unwrap();
    let entries = index.iter();
    BTreeMap::from_iter(
        entries.map(|(key, it)| (number(&key.decode()), number(&it.as_str().unwrap()) - 1)),
    )
}

/// Checks every index, and every query with and without the indexes.
fn assert_exact(shape: Shape, studies: u64) {
    for seed in 0..studies {
        let study = shape.study(seed);
        let taxonomy = taxonomy(&study.parents);
        let indexes = Vec::from_iter((0..study.references.len()).map(|it| study.index(it)));
        let assign = |query: &Vec<u8>| study.assign(query, |it| indexes[it].clone());
        let expected = Vec::from_iter(study.queries.iter().map(assign));

        let database = load(&study.fasta(), Some(&taxonomy)).unwrap();
        assert_eq!(answers(&database, &study), expected, "seed {seed}");

        let indexed = written(Indexer::of_all(&database));
        let found = Vec::from_iter(records(&indexed).iter().map(index_in));
        assert_eq!(found, indexes, "seed {seed}");

        let database = load(&indexed, Some(&taxonomy)).unwrap();
        assert_eq!(database.references().warnings(), []);
        assert_eq!(answers(&database, &study), expected, "seed {seed}, indexed");
    }
}

#[test]
fn plain_bases() {
    assert_exact(PLAIN, 10);
}

#[test]
fn two_letters_which_make_many_ties() {
    let (length, letters) = (4..=16, b"at");
    assert_exact(
        Shape {
            length,
            letters,
            ..PLAIN
        },
        30,
    );
}

#[test]
fn ambiguous_and_foreign_letters() {
    let letters = b"acgtacgtacgtACGunnnryvbs-x";
    assert_exact(Shape { letters, ..PLAIN }, 8);
}

#[test]
fn mostly_n() {
    let (length, letters) = (10..=30, b"acgtnnnnnn");
    assert_exact(
        Shape {
            length,
            letters,
            ..PLAIN
        },
        10,
    );
}

#[test]
fn very_unequal_lengths() {
    let shape = Shape {
        length: 20..=70,
        letters: b"acgtacgtn",
        references: 14,
        long_gap_odds: 4,
        ..PLAIN
    };
    assert_exact(shape, 4);
}

#[test]
fn barcodes_of_650_bases() {
    let shape = Shape {
        length: 650..=650,
        letters: b"acgtacgtacgtacgtacgtacgtacgtacgtrn",
        taxa: 6,
        references: 5,
        queries: 4,
        ..PLAIN
    };
    assert_exact(shape, 1);
}

/// The word index then has several tiles, and a summary of them.
#[test]
fn thousands_of_references() {
    let shape = Shape {
        length: 22..=22,
        letters: b"acgtacgtacgtacgtn",
        taxa: 400,
        references: 1600,
        queries: 8,
        ..PLAIN
    };
    let study = shape.study(1);
    let assign = |query: &Vec<u8>| study.assign(query, |it| study.index(it));
    let expected = Vec::from_iter(study.queries.iter().map(assign));
    let database = load(&study.fasta(), Some(&taxonomy(&study.parents))).unwrap();
    assert_eq!(answers(&database, &study), expected);
}
