use fastrand::Rng;

use super::{FoldFinder, FoldSettings};
use crate::simulate::{dna, noisy, turned};

fn folds_with(settings: FoldSettings, parts: &[&[u8]]) -> Vec<usize> {
    let read = parts.concat();
    let mut finder = FoldFinder::new(settings);
    let pieces = finder.cut([&read[..]]);
    let kept = pieces.iter().flat_map(|piece| &read[piece.range()]);
    assert!(kept.eq(&read), "the pieces are the whole read");
    pieces.iter().skip(1).map(|piece| piece.start).collect()
}

fn folds(parts: &[&[u8]]) -> Vec<usize> {
    folds_with(FoldSettings::default(), parts)
}

#[test]
fn each_limit_holds_to_the_base() {
    // Ambiguous codes pair with nothing, so chance cannot lengthen an arm.
    let arm = dna(&mut Rng::with_seed(1), 400);
    let (back, n) = (turned(&arm), b"NRYKM".repeat(100));
    assert_eq!(folds(&[&arm, &back]), [400]);
    assert_eq!(folds(&[&arm[1..], &back]), []);
    assert_eq!(folds(&[&arm, &n[..200], &back]), [500]);
    assert_eq!(folds(&[&arm, &n[..201], &back]), []);
    assert_eq!(folds(&[&n[..150], &arm, &back, &n]), [550]);
    assert_eq!(folds(&[&n, &arm, &back, &n[..150]]), [900]);
    assert_eq!(folds(&[&n[..151], &arm, &back, &n[..151]]), []);
    assert_eq!(folds(&[]), []);
}

#[test]
fn case_is_ignored_and_u_is_t() {
    let arm = dna(&mut Rng::with_seed(2), 500);
    let rna = |base: &u8| if *base == b'T' { b'u' } else { base | 0x20 };
    let back: Vec<_> = turned(&arm).iter().map(rna).collect();
    assert_eq!(folds(&[&arm, &back]), [500]);
}

#[test]
fn a_zigzag_is_cut_at_every_turn() {
    let arm = dna(&mut Rng::with_seed(3), 600);
    let zigzag = [arm.clone(), turned(&arm)].concat().repeat(20);
    assert_eq!(
        folds(&[&zigzag]),
        Vec::from_iter((1..40).map(|it| it * 600))
    );
}

#[test]
fn arms_go_on_past_a_simple_repeat_or_a_long_deletion() {
    let rng = &mut Rng::with_seed(4);
    let (outer, inner, lost) = (dna(rng, 700), dna(rng, 700), dna(rng, 120));
    let arm = [&outer[..], &b"AT".repeat(100), &inner].concat();
    assert_eq!(folds(&[&arm, &turned(&arm)]), [1600]);
    let back = turned(&[&outer[..], &inner].concat());
    assert_eq!(folds(&[&outer, &lost, &inner, &back]), [1520]);
}

#[test]
fn tandem_repeats_are_no_folds() {
    let rng = &mut Rng::with_seed(5);
    assert_eq!(folds(&[&dna(rng, 900), &b"AT".repeat(1000)]), []);
    assert_eq!(folds(&[&b"CT".repeat(500), &b"AG".repeat(500)]), []);
    assert_eq!(folds(&[&noisy(rng, &b"AT".repeat(5000), 3)]), []);
}

#[test]
fn arms_that_are_both_short_and_worn_are_no_fold() {
    let arm = dna(&mut Rng::with_seed(8), 450);
    let mut worn = turned(&arm);
    // One base in three, but for some stretches that hold a seed. The arms then score 105.
    for position in (3..440).step_by(3).filter(|it| it % 60 > 9) {
        worn[position] = b'N';
    }
    assert_eq!(folds(&[&arm, &worn]), []);
    let settings = FoldSettings {
        min_arm: 300,
        ..FoldSettings::default()
    };
    assert_eq!(folds_with(settings, &[&arm, &worn]), [450]);
}

#[test]
fn noisy_folds_are_found() {
    let rng = &mut Rng::with_seed(6);
    let mut is_found = || {
        let (strand, loop_len) = (dna(rng, 1500), rng.usize(..100));
        let (first, turn) = (noisy(rng, &strand, 10), dna(rng, loop_len));
        let back = turned(&strand[rng.usize(..900)..]);
        let found = folds(&[&first, &turn, &noisy(rng, &back, 10)]);
        matches!(found[..], [fold] if fold.abs_diff(first.len() + loop_len / 2) <= 50)
    };
    assert!((0..200).filter(|_| is_found()).count() >= 196);
}

#[test]
fn chance_makes_no_fold_even_of_the_shortest_arms() {
    let rng = &mut Rng::with_seed(7);
    let settings = FoldSettings {
        min_arm: 1,
        ..FoldSettings::default()
    };
    let split = (0..500).filter(|_| !folds_with(settings, &[&dna(rng, 1000)]).is_empty());
    assert!(split.count() <= 2);
}

#[test]
fn a_fold_inside_a_satellite_is_cut_at_its_centre() {
    for seed in 0..10 {
        let rng = &mut Rng::with_seed(seed);
        let unit = dna(rng, 118);
        let arm: Vec<_> = (0..20).flat_map(|_| noisy(rng, &unit, 3)).collect();
        assert_eq!(folds(&[&arm]), []);
        assert_eq!(folds(&[&arm, &turned(&arm)[..1500]]), [arm.len()]);
    }
}
