//! Holds both searches to plain definitions, by every method and across piece borders.

mod fixed;
mod run;
mod wfa;

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};
use strandkit_dna::alphabet::complement;

use super::seeds::Method;
use super::{Finder, Plan, Search};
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

fn gap() -> impl Strategy<Value = usize> {
    prop_oneof![4 => 0..6usize, 4 => 0..120usize, 1 => Just(usize::MAX)]
}

/// The hits by one method, where that can serve, in pieces of one length.
fn find_by(search: &Search, sequence: &[u8], method: Method, piece_len: usize) -> Vec<Hit> {
    let mut plan = Plan::new(search, sequence);
    plan.piece_len = piece_len;
    for (wanted, chosen) in plan.passes.iter_mut().flatten() {
        if wanted.mismatches < wanted.length {
            *chosen = method;
        }
    }
    let mut finder = Finder::new(search);
    finder.find(sequence, &plan);
    finder.hits().collect()
}
