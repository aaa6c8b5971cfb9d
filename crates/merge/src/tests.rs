//! Holds the whole fast path, at every level of vector instructions, to a plain version.

mod plain;
mod simulate;

use fastrand::Rng;
use strandkit_dna::simd::levels;

use self::plain::Base;
use self::simulate::Run;
use crate::batch::Plan;
use crate::diagonal::DiagonalFinder;
use crate::reads::Reads;
use crate::{Merger, Search, Settings};

/// An optimised build has time for many more cases.
fn rounds() -> usize {
    if cfg!(debug_assertions) { 16 } else { 2000 }
}

/// Merges the pairs as one batch, and returns how many of them were proven to have no gaps.
fn assert_agrees(settings: &Settings, pairs: &[[Vec<Base>; 2]]) -> usize {
    let expected: Vec<_> = (pairs.iter())
        .map(|[forward, reverse]| plain::merge(settings, forward, reverse))
        .collect();
    let mut merger = Merger::new(settings.clone()).unwrap();
    for level in levels() {
        merger.level = level;
        merger.batch.clear();
        for (index, pair) in pairs.iter().enumerate() {
            let [forward, reverse] = pair.each_ref().map(|read| spell(read, index % 2 == 0));
            let mates = [&forward, &reverse].map(|read| (&read.0[..], Some(&read.1[..])));
            merger.batch.push(level, mates[0], mates[1]);
        }
        merger.plan();
        for (index, expected) in expected.iter().enumerate() {
            let (merged, mut json) = (merger.finish(index), Vec::new());
            merged.write_json(b"", &mut json);
            let found = [&json[..], merged.sequence(), merged.qualities().unwrap()];
            let found = found.map(String::from_utf8_lossy);
            assert_eq!(
                found, *expected,
                "{level:?} {settings:?} {:?}",
                pairs[index]
            );
        }
    }
    let is_proven = |index: &usize| matches!(merger.batch.get(*index).0.plan, Plan::Gapless(_));
    (0..pairs.len()).filter(is_proven).count()
}

fn spell(read: &[Base], is_upper: bool) -> (Vec<u8>, Vec<u8>) {
    let case = |symbol: u8| {
        if is_upper {
            symbol.to_ascii_uppercase()
        } else {
            symbol
        }
    };
    read.iter().map(|base| (case(base.0), base.1 + 33)).unzip()
}

fn pairs(rng: &mut Rng, run: &Run, count: usize) -> Vec<[Vec<Base>; 2]> {
    (0..count).map(|_| run.pair(rng)).collect()
}

#[test]
fn tiny_and_empty_reads_agree() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..rounds() {
        let (settings, run) = (simulate::settings(rng), Run::random(rng, 0..=12));
        assert_agrees(&settings, &pairs(rng, &run, 40));
    }
}

#[test]
fn short_reads_agree_under_any_settings() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..rounds() {
        let (settings, run) = (simulate::settings(rng), Run::random(rng, 20..=70));
        assert_agrees(&settings, &pairs(rng, &run, 20));
    }
}

/// Cheap gaps and many mismatches bring other alignments close to the one without gaps.
#[test]
fn the_proof_holds_for_no_pair_that_has_a_better_alignment() {
    let (rng, mut proven) = (&mut Rng::with_seed(7), 0);
    for round in 0..rounds() {
        let settings = Settings::new()
            .min_overlap(0)
            .min_identity(0.0)
            .search(Search::Absolute);
        let settings = settings.gap_penalty([2.0, 1.0, 0.4][round % 3]);
        let mut run = Run::random(rng, 36..=40);
        run.errors[0] += 0.04;
        proven += assert_agrees(&settings, &pairs(rng, &run, 36));
    }
    assert!(proven > 3 * rounds(), "only {proven} pairs were proven");
}

#[test]
fn sampling_never_misses_the_best_offset() {
    let (rng, settings) = (&mut Rng::with_seed(6), Settings::new());
    let (mut reads, mut finder) = (Reads::default(), DiagonalFinder::default());
    for _ in 0..5 * rounds() {
        let [forward, reverse] = Run::random(rng, 60..=330).pair(rng);
        let reverse = plain::reverse_complement(&reverse);
        let (offset, shared, _) = plain::best_offset(&settings, &forward, &reverse);
        for level in levels() {
            reads.clear();
            let places = [&forward, &reverse]
                .map(|read| reads.push::<false>(level, &spell(read, false).0, None));
            let found = finder.find(
                level,
                &places.map(|place| reads.get(&place)),
                Search::Relative,
            );
            assert_eq!((found.offset, found.shared), (offset, shared), "{level:?}");
        }
    }
}

#[test]
fn long_reads_agree_where_16_bit_scores_overflow() {
    let rng = &mut Rng::with_seed(3);
    let mut run = Run {
        lengths: 560..=600,
        qualities: (85..=93).collect(),
        errors: [0.01, 0.003, 0.002],
    };
    let exact = Settings::new().search(Search::Exact);
    assert_agrees(&exact, &pairs(rng, &run, 1));
    run.qualities = (0..=93).collect();
    assert_agrees(&Settings::new().delta(600), &pairs(rng, &run, 1));
    // These fit 16 bits, but the cells far from the diagonal saturate.
    run.qualities = (0..=25).collect();
    assert_agrees(&exact.gap_penalty(5.0), &pairs(rng, &run, 1));
}

#[test]
fn long_reads_without_indels_are_proven_gapless() {
    let rng = &mut Rng::with_seed(4);
    let run = Run {
        lengths: 600..=600,
        qualities: (70..=93).collect(),
        errors: [0.01, 0.0, 0.001],
    };
    let settings = Settings::new().search(Search::Absolute);
    assert!(assert_agrees(&settings, &pairs(rng, &run, 6)) > 0);
}

/// The scores of these lie on both sides of the most that 16 bits hold.
#[test]
fn scores_at_the_edge_of_16_bits_agree() {
    let rng = &mut Rng::with_seed(5);
    let reads = [155, 156, 157].map(|len| {
        let read: Vec<Base> = (0..len).map(|_| (b"at"[rng.usize(..2)], 93)).collect();
        let mate = read.iter().rev().map(|base| (base.0 ^ b'a' ^ b't', 93));
        [read.clone(), mate.collect()]
    });
    assert_agrees(&Settings::new().search(Search::Exact), &reads);
}

#[test]
fn more_shared_words_than_a_byte_can_count_agree() {
    let pair = [vec![(b'a', 30); 400], vec![(b't', 30); 530]];
    for search in [Search::Relative, Search::Absolute] {
        assert_agrees(&Settings::new().search(search), std::slice::from_ref(&pair));
    }
}
