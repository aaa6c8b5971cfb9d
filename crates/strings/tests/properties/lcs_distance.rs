use std::cmp::Reverse;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use strandkit_strings::lcs_distance::{Comparer, Targets, bounds, compare, two_rows};

use crate::config;

fn sequence(longest: usize) -> impl Strategy<Value = Vec<u8>> {
    let alphabets: &[&[u8]] = &[b"ac", b"acgt", b"acgtrn-"];
    select(alphabets).prop_flat_map(move |letters| vec(select(letters), 0..=longest))
}

/// The matches and the columns of the best of all alignments, each of which is tried.
fn brute_force(a: &[u8], b: &[u8]) -> (usize, Reverse<usize>) {
    let ([x, rest_of_a @ ..], [y, rest_of_b @ ..]) = (a, b) else {
        return (0, Reverse(a.len() + b.len()));
    };
    let stands_for = |code, base| matches!((code, base), (b'r', b'a' | b'g') | (b'n', b'a'..));
    let is_match = x == y || stands_for(*x, *y) || stands_for(*y, *x);
    let after = |(matches, Reverse(columns)): (usize, Reverse<usize>), is_match: bool| {
        (matches + usize::from(is_match), Reverse(columns + 1))
    };
    after(brute_force(rest_of_a, rest_of_b), is_match)
        .max(after(brute_force(rest_of_a, b), false))
        .max(after(brute_force(a, rest_of_b), false))
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_table_finds_the_best_of_all_alignments(a in sequence(6), b in sequence(6)) {
        let (matches, Reverse(columns)) = brute_force(&a, &b);
        let found = two_rows::compare(&a, &b);
        prop_assert_eq!((found.matches(), found.distance()), (matches, columns - matches));
    }

    #[test]
    fn the_fast_variants_agree_with_the_table(a in sequence(70), b in sequence(70)) {
        let expected = two_rows::compare(&a, &b);
        prop_assert_eq!(compare(&a, &b), expected);
        let unmatched = [&a, &b].map(|it| it.len() - expected.matches());
        prop_assert_eq!(bounds(&a, &b), unmatched[0].max(unmatched[1])..=unmatched[0] + unmatched[1]);
    }

    #[test]
    fn a_limit_keeps_exactly_what_is_within_it(a in sequence(14), b in sequence(14)) {
        let (expected, targets) = (two_rows::compare(&a, &b), Targets::from_iter([&b]));
        let mut comparer = Comparer::new();
        comparer.set_query(&a);
        for limit in 0..=expected.distance() + 1 {
            let mut found = None;
            comparer.within(&targets, &[0], limit, |_, similarity| found = Some(similarity));
            prop_assert_eq!(found, (limit >= expected.distance()).then_some(expected));
        }
    }
}

#[test]
fn v_is_any_base_but_t() {
    let distances = [b"a", b"c", b"g", b"t", b"u"].map(|base| compare(b"v", base).distance());
    assert_eq!(distances, [0, 0, 0, 1, 1]);
}
