//! One suite for all the aligners: scores against `bio`'s, and every path replayed.

use bio::alignment::distance::levenshtein;
use bio::alignment::pairwise;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{Aligner, Block, Cigar, End, Error, Mode, Operation, Scoring, Verdict, Wavefront};

const UNBOUNDED: Mode = Mode::Extend { x_drop: u32::MAX };

fn bio_score(scoring: Scoring, query: &[u8], target: &[u8], mode: Mode) -> i64 {
    // For `bio`, opening a gap pays for its first letter too.
    let gap_extend = -i32::from(scoring.gap_extend);
    let gap_start = gap_extend - i32::from(scoring.gap_open);
    let (matched, mismatched) = (scoring.match_bonus.into(), -i32::from(scoring.mismatch));
    let mut scores = pairwise::Scoring::from_scores(gap_start, gap_extend, matched, mismatched);
    if mode != Mode::Global {
        scores = scores.xclip_suffix(0).yclip_suffix(0);
    }
    let mut aligner = pairwise::Aligner::with_scoring(scores);
    aligner.custom(query, target).score.into()
}

fn replay(cigar: &Cigar, query: &[u8], target: &[u8]) {
    let (mut query, mut target) = (query.iter(), target.iter());
    for &(operation, count) in cigar.runs() {
        for _ in 0..count {
            match operation {
                Operation::Match => assert_eq!(query.next().unwrap(), target.next().unwrap()),
                Operation::Mismatch => assert_ne!(query.next().unwrap(), target.next().unwrap()),
                Operation::Insertion => assert!(query.next().is_some()),
                Operation::Deletion => assert!(target.next().is_some()),
            }
        }
    }
}

/// The score, once the path is shown to be real, to earn it, and to end where `score` says.
fn checked_score(
    aligner: &mut impl Aligner,
    scoring: Scoring,
    (query, target): &(Vec<u8>, Vec<u8>),
    mode: Mode,
) -> i64 {
    let end = aligner.score(query, target, mode).unwrap();
    let alignment = aligner.align(query, target, mode).unwrap();
    let cigar = &alignment.cigar;
    replay(cigar, query, target);
    assert_eq!(alignment.score, end.score);
    assert_eq!(scoring.score(cigar), end.score, "{cigar}");
    let lengths = (cigar.query_len(), cigar.target_len());
    assert_eq!(lengths, (end.query_len, end.target_len));
    assert!(mode != Mode::Global || lengths == (query.len(), target.len()));
    end.score
}

fn dna(longest: usize) -> impl Strategy<Value = Vec<u8>> {
    let alphabets = prop_oneof![3 => Just(&b"ACGT"[..]), 1 => Just(&b"Aa\0"[..])];
    alphabets.prop_flat_map(move |letters| {
        prop::collection::vec(prop::sample::select(letters), 0..=longest)
    })
}

/// Unrelated sequences, or a sequence and an edited copy.
fn pair(longest: usize) -> impl Strategy<Value = (Vec<u8>, Vec<u8>)> {
    let edits = prop::collection::vec((0..=longest, 0..4usize, dna(3)), 0..longest / 6);
    let related = (dna(longest), edits).prop_map(|(query, edits)| {
        let mut target = query.clone();
        for (place, removed, added) in edits {
            let start = place % (target.len() + 1);
            target.splice(start..(start + removed).min(target.len()), added);
        }
        (query, target)
    });
    prop_oneof![related, (dna(longest), dna(longest)), (dna(3), dna(9))]
}

fn affine(least: u8) -> impl Strategy<Value = Scoring> {
    (least..4, 1..7u8, least..9, 1..4u8).prop_map(|(bonus, mismatch, open, extend)| {
        Scoring::affine(bonus, mismatch, open, extend).unwrap()
    })
}

fn rewarding() -> impl Strategy<Value = Scoring> {
    let per_edit = (3..12u8).prop_map(|cost| Scoring::per_edit(cost).unwrap());
    prop_oneof![affine(1), per_edit]
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn edit_wavefront_finds_the_levenshtein_distance(pairs in [pair(150), pair(20)]) {
        let mut reused = Wavefront::new(Scoring::EDIT);
        for pair in &pairs {
            let score = checked_score(&mut reused, Scoring::EDIT, pair, Mode::Global);
            prop_assert_eq!(-score, i64::from(levenshtein(&pair.0, &pair.1)));
        }
    }

    #[test]
    fn global_wavefront_is_exact(scoring in affine(0), pair in pair(60)) {
        let score = checked_score(&mut Wavefront::new(scoring), scoring, &pair, Mode::Global);
        prop_assert_eq!(score, bio_score(scoring, &pair.0, &pair.1, Mode::Global));
    }

    #[test]
    fn wavefront_extension_is_exact_without_a_drop(scoring in rewarding(), pair in pair(40)) {
        let score = checked_score(&mut Wavefront::new(scoring), scoring, &pair, UNBOUNDED);
        prop_assert_eq!(score, bio_score(scoring, &pair.0, &pair.1, UNBOUNDED));
    }

    #[test]
    fn x_drop_gives_a_real_path(scoring in rewarding(), pair in pair(90), x_drop in 0..30u32) {
        let mode = Mode::Extend { x_drop };
        let score = checked_score(&mut Wavefront::new(scoring), scoring, &pair, mode);
        prop_assert!((0..=bio_score(scoring, &pair.0, &pair.1, mode)).contains(&score));
    }

    #[test]
    fn a_block_that_covers_the_table_is_exact(scoring in affine(1), pairs in [pair(9), pair(40)]) {
        let mut reused = Block::new(scoring).unwrap().least_side(64);
        for pair in &pairs {
            for mode in [Mode::Global, UNBOUNDED] {
                let score = checked_score(&mut reused, scoring, pair, mode);
                prop_assert_eq!(score, bio_score(scoring, &pair.0, &pair.1, mode));
            }
        }
    }

    #[test]
    fn a_moving_block_gives_a_real_path(scoring in affine(1), pair in pair(120)) {
        let mut aligner = Block::new(scoring).unwrap();
        for mode in [Mode::Global, Mode::Extend { x_drop: 20 }] {
            let score = checked_score(&mut aligner, scoring, &pair, mode);
            prop_assert!(score <= bio_score(scoring, &pair.0, &pair.1, mode));
        }
    }

    #[test]
    fn every_explored_point_can_be_traced((query, target) in pair(30)) {
        let mut aligner = Wavefront::new(Scoring::EDIT);
        let mut points = Vec::new();
        aligner.explore_traced(&(&query[..], &target[..]), |end| {
            points.push(end);
            if end.score > -4 { Verdict::Keep } else { Verdict::Drop }
        })?;
        for end in points {
            let cigar = aligner.trace(end);
            prop_assert_eq!(cigar.is_some(), end.score > -4);
            if let Some(cigar) = cigar {
                replay(&cigar, &query, &target);
                let (query_len, target_len) = (cigar.query_len(), cigar.target_len());
                let score = Scoring::EDIT.score(&cigar);
                prop_assert_eq!(End { query_len, target_len, score }, end);
            }
        }
    }
}

#[test]
fn x_drop_decides_whether_a_bad_stretch_is_crossed() {
    let scoring = Scoring::affine(1, 2, 4, 2).unwrap();
    let flanked = |middle: &[u8]| [&b"AC".repeat(10), middle, &b"CA".repeat(20)].concat();
    let (query, target) = (flanked(b"GGGGG"), flanked(b"TTTTT"));
    let reach = |x_drop| {
        let end = Wavefront::new(scoring).score(&query, &target, Mode::Extend { x_drop });
        end.map(|end| (end.query_len, end.score))
    };
    assert_eq!(reach(5), Ok((20, 20)));
    assert_eq!(reach(10), Ok((65, 50)));
}

#[test]
fn a_path_past_the_memory_limit_is_refused_but_its_score_is_not() {
    let (query, target, limit) = ([b'A'; 400], [b'C'; 400], 150_000);
    let refusal = Err(Error::MemoryLimit { limit });
    let mut wavefront = Wavefront::new(Scoring::EDIT).memory_limit(limit);
    assert_eq!(wavefront.align(&query, &target, Mode::Global), refusal);
    let end = wavefront.score(&query, &target, Mode::Global).unwrap();
    assert_eq!(end.score, -400);

    let block = Block::new(Scoring::affine(1, 1, 1, 1).unwrap()).unwrap();
    let mut block = block.memory_limit(limit);
    assert_eq!(block.align(&query, &target, Mode::Global), refusal);
    let end = block.score(&query, &target, Mode::Global).unwrap();
    assert_eq!(end.score, -400);
}

#[test]
fn the_steepest_scores_do_not_saturate_a_block() {
    let scoring = Scoring::affine(127, 127, 1, 126).unwrap();
    let mut aligner = Block::new(scoring).unwrap().least_side(usize::MAX);
    for (target, expected) in [(b'A', 127 * 2000), (b'C', -127 * 2000)] {
        let pair = (vec![b'A'; 2000], vec![target; 2000]);
        assert_eq!(
            checked_score(&mut aligner, scoring, &pair, Mode::Global),
            expected
        );
    }
}

#[test]
fn unusable_settings_are_refused() {
    let is_refused = |error| matches!(error, Some(Error::Scoring(_)));
    assert!(is_refused(Scoring::affine(1, 0, 1, 1).err()));
    assert!(is_refused(Scoring::per_edit(2).err()));
    assert!(is_refused(Block::new(Scoring::EDIT).err()));
    assert!(is_refused(
        Block::new(Scoring::affine(1, 1, 200, 200).unwrap()).err()
    ));
    assert!(is_refused(
        Wavefront::new(Scoring::EDIT)
            .score(b"A", b"A", UNBOUNDED)
            .err()
    ));

    let bytes: Vec<u8> = (0..27).collect();
    let mut block = Block::new(Scoring::affine(1, 1, 1, 1).unwrap()).unwrap();
    assert_eq!(
        block.score(&bytes, b"", UNBOUNDED),
        Err(Error::TooManyLetters)
    );
}
