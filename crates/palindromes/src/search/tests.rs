//! Holds both searches to plain definitions, by every method and across piece borders.

mod fixed;
mod options;
mod run;
mod wfa;

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};
use strandkit_dna::alphabet::complement;

use super::seeds::Method;
use super::{Finder, Plan, Search, SearchBuilder, Subject, Warnings};
use crate::Hit;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn rng() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

fn dna(rng: &mut TestRng, len: usize) -> Vec<u8> {
    (0..len).map(|_| b"ACGT"[rng.random_range(0..4)]).collect()
}

fn text(alphabet: &'static [u8], most: usize) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop::sample::select(alphabet), 0..most)
}

fn reverse_complement(arm: &[u8]) -> Vec<u8> {
    arm.iter()
        .rev()
        .filter_map(|&base| complement(base))
        .collect()
}

/// An arm, a loop, and the other arm with a few bases replaced, lost or added.
fn hairpin() -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec((any::<usize>(), 0..2usize, text(b"ACGTN", 2)), 0..6);
    (text(b"ACGT", 90), text(b"ACGT", 30), edits).prop_map(|(left, gap, edits)| {
        let mut right = reverse_complement(&left);
        for (place, lost, added) in edits {
            let start = place % (right.len() + 1);
            right.splice(start..right.len().min(start + lost), added);
        }
        [left, gap, right].concat()
    })
}

/// Plain DNA, repeats, ambiguous codes and hairpins, end to end.
fn sequence() -> impl Strategy<Value = Vec<u8>> {
    let part = prop_oneof![
        text(b"ACGT", 200),
        text(b"AT", 60),
        text(b"ACGTacgtUuNnRYSWKMBDHV-*", 30),
        (text(b"ACGTN", 5), 0..40usize).prop_map(|(unit, copies)| unit.repeat(copies)),
        hairpin(),
    ];
    prop::collection::vec(part, 0..9).prop_map(|parts| parts.concat())
}

fn method() -> impl Strategy<Value = Method> {
    prop_oneof![Just(Method::Scan), Just(Method::Kmers)]
}

/// The fewest edits that make two arms pair.
fn edit_distance(pair: impl Fn(u8, u8) -> bool, left: &[u8], right: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=right.len()).collect();
    for &base in left.iter().rev() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, &other) in right.iter().enumerate() {
            let substituted = diagonal + usize::from(!pair(base, other));
            diagonal = row[at + 1];
            row[at + 1] = substituted.min(row[at].min(diagonal) + 1);
        }
    }
    row[right.len()]
}

fn gap() -> impl Strategy<Value = usize> {
    prop_oneof![4 => 0..6usize, 4 => 0..120usize, 1 => Just(usize::MAX)]
}

/// The hits by one method, where that can serve, in pieces of one length.
fn find_by(search: &Search, sequence: &[u8], method: Method, piece_len: usize) -> Vec<Hit> {
    let mut buffer = Vec::new();
    let subject = Subject::new(search, b"", sequence, &mut buffer);
    let mut plan = Plan::new(search, &subject);
    plan.piece_len = piece_len;
    for (wanted, chosen) in plan.passes.iter_mut().flatten() {
        if wanted.mismatches < wanted.length {
            *chosen = method;
        }
    }
    let mut finder = Finder::new(search);
    finder.find(&subject, &plan);
    finder.hits(&subject, &mut Warnings::default()).collect()
}
