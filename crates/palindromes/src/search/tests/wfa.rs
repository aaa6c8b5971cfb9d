use super::*;
use crate::{Warning, WfaSettings};

fn holds(outer: &Hit, inner: &Hit) -> bool {
    inner.left().all(|at| outer.left().contains(&at))
        && inner.right().all(|at| outer.right().contains(&at))
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn hits_are_valid_cover_exact_palindromes_and_do_not_nest(
        sequence in sequence(),
        (length, gap, iupac) in (prop_oneof![1..14usize, 1..40usize], gap(), any::<bool>()),
        (bonus, penalty, x_drop) in (1..4u32, 1..9u32, 0..60u32),
        percent in prop_oneof![6 => 0..21usize, 1 => 0..101usize],
        method in method(),
        piece_len in 20..900usize,
    ) {
        let sequence = &sequence[..sequence.len().min(if length < 5 { 120 } else { 500 })];
        let builder = Search::builder().min_length(length).max_gap(gap).iupac(iupac);
        let scores = WfaSettings::default().match_bonus(bonus).mismatch_penalty(penalty);
        let search = builder.wfa(scores.x_drop(x_drop).mismatch_proportion(percent as f64 / 100.0))?;
        let hits = find_by(&search, sequence, method, piece_len);
        let pair = |left, right| search.settings.ambiguity.pair(left, right);
        prop_assert!(hits.is_sorted());
        for hit in &hits {
            let (left, right) = (&sequence[hit.left()], &sequence[hit.right()]);
            prop_assert!(left.len().min(right.len()) >= length && hit.gap() <= gap);
            prop_assert!(pair(left[0], right[right.len() - 1]));
            prop_assert!(pair(left[left.len() - 1], right[0]));
            prop_assert!(100 * hit.mismatches() <= percent * left.len().max(right.len()));
            prop_assert_eq!(hit.mismatches(), edit_distance(pair, left, right));
            prop_assert_eq!(hits.iter().filter(|other| holds(other, hit)).count(), 1);
        }
        for exact in builder.fixed_mismatch(0)?.find(sequence) {
            prop_assert!(hits.iter().any(|hit| holds(hit, &exact)), "{exact:?} is in no hit");
        }
    }
}

/// How many of 100 hairpins, with edits in the first `edited` bases from the loop, are found with
/// all four ends within 20 bases.
fn hairpins_found(search: &Search, percent: usize, edited: usize) -> usize {
    let rng = &mut rng();
    let is_found = |_: &usize| {
        let (arm, gap) = (rng.random_range(150..500), rng.random_range(0..=10));
        let (left, gap) = (dna(rng, arm), dna(rng, gap));
        let mut right = reverse_complement(&left);
        for _ in 0..arm.min(edited) * percent / 100 {
            let at = rng.random_range(3..right.len().min(edited) - 3);
            let (lost, added) = [(1, 1), (1, 1), (1, 0), (0, 1)][rng.random_range(0..4)];
            right.splice(at..at + lost, dna(rng, added));
        }
        let inner = 200 + arm + gap.len();
        let truth = [200, 200 + arm, inner, inner + right.len()];
        let sequence = [dna(rng, 200), left, gap, right, dna(rng, 200)].concat();
        search.find(&sequence).iter().any(|hit| {
            let ends = [hit.start, hit.left_end, hit.right_start, hit.end];
            ends.iter()
                .zip(truth)
                .all(|(end, planted)| end.abs_diff(planted) <= 20)
        })
    };
    (0..100).filter(is_found).count()
}

#[test]
fn planted_hairpins_are_found_with_their_ends() {
    let defaults = WfaSettings::default();
    let search = |settings| Search::builder().max_gap(10).wfa(settings).unwrap();
    assert!(hairpins_found(&search(defaults), 4, usize::MAX) >= 98);
    assert!(hairpins_found(&search(defaults.mismatch_penalty(1)), 4, usize::MAX) >= 98);
    assert!(hairpins_found(&search(defaults.mismatch_proportion(0.15)), 14, usize::MAX) >= 97);
    // A generous allowance is not spent on the flanks.
    let generous = defaults.mismatch_penalty(1).mismatch_proportion(0.3);
    assert!(hairpins_found(&search(generous), 0, usize::MAX) >= 97);
}

#[test]
fn wobble_does_not_carry_hits_into_their_flanks() {
    let lenient = WfaSettings::default()
        .mismatch_penalty(1)
        .mismatch_proportion(0.15);
    let search = |settings| {
        Search::builder()
            .max_gap(10)
            .wobble(true)
            .wfa(settings)
            .unwrap()
    };
    assert!(hairpins_found(&search(WfaSettings::default()), 4, usize::MAX) >= 95);
    assert!(hairpins_found(&search(lenient), 12, usize::MAX) >= 95);
}

#[test]
fn edits_next_to_the_loop_do_not_end_a_long_palindrome() {
    let search = Search::builder().max_gap(10).wfa(WfaSettings::default());
    assert!(hairpins_found(&search.unwrap(), 20, 20) >= 97);
}

#[test]
fn a_long_debt_of_edits_is_repaid_by_the_rest_of_the_arms() {
    let rng = &mut rng();
    let left = dna(rng, 4000);
    let mut right = reverse_complement(&left);
    for at in (20..1000).step_by(8) {
        right[at] = b'N';
    }
    let search = Search::builder().wfa(WfaSettings::default()).unwrap();
    let hits = search.find(&[left, right].concat());
    assert!(
        hits.iter()
            .any(|hit| (hit.left(), hit.right()) == (0..4000, 4000..8000))
    );
}

/// (AT)n in which so many bases are replaced.
fn changed_repeat(rng: &mut TestRng, len: usize, changes: usize) -> Vec<u8> {
    let mut repeat = b"AT".repeat(len / 2);
    for _ in 0..changes {
        repeat[rng.random_range(0..len)] = b"CG"[rng.random_range(0..2)];
    }
    repeat
}

fn assert_holds_exact_palindromes(sequence: &[u8], hits: &[Hit]) {
    let exact = Search::builder().fixed_mismatch(0).unwrap().find(sequence);
    assert!(exact.len() > 500);
    for exact in exact {
        let earlier = &hits[..hits.partition_point(|hit| hit.start <= exact.start)];
        assert!(
            earlier.iter().rev().any(|hit| hit.holds(&exact)),
            "{exact:?}"
        );
    }
}

/// Its paths exhaust the search's patience.
#[test]
fn a_much_changed_repeat_loses_no_exact_palindrome() {
    let sequence = changed_repeat(&mut rng(), 3000, 150);
    let search = Search::builder().wfa(WfaSettings::default()).unwrap();
    assert_holds_exact_palindromes(&sequence, &search.find(&sequence));
}

#[test]
fn a_long_repeat_is_cut_short_with_a_warning_and_spares_its_neighbours() {
    let rng = &mut rng();
    let (left, repeat) = (dna(rng, 1000), changed_repeat(rng, 12_000, 100));
    let mut right = reverse_complement(&left);
    (30..970).step_by(40).for_each(|at| right[at] = b'N');
    let sequence = [dna(rng, 5000), repeat, dna(rng, 1000), left, right].concat();

    let search = Search::builder().wfa(WfaSettings::default()).unwrap();
    let (hits, warnings) = search.find_with_warnings(&sequence);
    let [Warning::CutShort { span, .. }] = &warnings[..] else {
        panic!("{warnings:?}");
    };
    assert!(span.start >= 4990 && span.end <= 17_010 && span.len() > 6000);
    // Aligned in full, the hits would have about 500,000 edits.
    assert!(hits.iter().map(Hit::mismatches).sum::<usize>() < 200_000);
    assert!(hits.iter().any(|hit| hit.span() == (18_000..20_000)));
    assert_holds_exact_palindromes(&sequence, &hits);
}

#[test]
fn a_microsatellite_is_aligned_in_full() {
    let sequence = changed_repeat(&mut rng(), 1500, 20);
    let search = Search::builder().wfa(WfaSettings::default()).unwrap();
    let (hits, warnings) = search.find_with_warnings(&sequence);
    assert_eq!(warnings, []);
    assert!(hits.iter().filter(|hit| hit.span().len() > 1000).count() > 400);
}
