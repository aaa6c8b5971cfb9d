use proptest::collection::vec;
use proptest::prelude::*;
use strandkit_strings::Error;
use strandkit_strings::common_subsequence::*;
use strandkit_strings::limits::MAX_DEPTH;

use crate::{bytes, config, subsequences, widened};

fn is_subsequence<T: Eq>(part: &[T], whole: &[T]) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|item| whole.any(|other| other == item))
}

fn check_fast<T: Eq + std::hash::Hash>(a: &[T], b: &[T], expected: usize) {
    assert_eq!(length(a, b), expected);
    let pairs = positions(a, b);
    assert_eq!(pairs.len(), expected);
    assert!(pairs.iter().all(|&(i, j)| a[i] == b[j]));
    assert!(pairs.is_sorted_by(|p, q| p.0 < q.0 && p.1 < q.1));
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_variant_agrees_with_brute_force(a in bytes(9), b in bytes(9)) {
        let common = subsequences(&a).filter(|part| is_subsequence(part, &b));
        let expected = common.map(|part| part.len()).max().unwrap();
        assert_eq!(recursive::length(&a, &b), Ok(expected));
        assert_eq!(memoised::length(&a, &b), Ok(expected));
        assert_eq!(first_match::length(&a, &b), Ok(expected));
        assert_eq!(two_rows::length(&a, &b), expected);
        check_fast(&a, &b, expected);
        for found in [longest(&a, &b), table::longest(&a, &b).unwrap()] {
            assert_eq!(found.len(), expected);
            assert!(is_subsequence(&found, &a) && is_subsequence(&found, &b));
        }
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn carries_cross_words_and_strips(a in bytes(700), b in bytes(700)) {
        let expected = two_rows::length(&a, &b);
        check_fast(&a, &b, expected);
        check_fast(&widened(&a), &widened(&b), expected);
    }

    #[test]
    fn large_alphabets_work(a in vec(0..400_u16, 0..700), b in vec(0..400_u16, 0..700)) {
        check_fast(&a, &b, two_rows::length(&a, &b));
    }
}

#[test]
fn all_byte_values_have_ranks_of_their_own() {
    let rising: Vec<u8> = (0..=255).collect();
    check_fast(&rising, &[&rising[1..], &rising[..1]].concat(), 255);
}

#[test]
fn the_deepest_recursion_allowed_fits_the_stack() {
    let long = vec![b'a'; MAX_DEPTH];
    assert_eq!(recursive::length(&long[1..], b"b"), Ok(0));
    assert_eq!(memoised::length(&long[1..], b"b"), Ok(0));
    assert_eq!(first_match::length(&long, b"ba"), Ok(1));
}

#[test]
fn input_past_a_limit_is_refused() {
    let (a, b) = (vec![b'a'; 1_000_000], vec![b'b'; 1_000_000]);
    for variant in [recursive::length, memoised::length, first_match::length] {
        assert!(matches!(variant(&a, &b), Err(Error::TooDeep { .. })));
    }
    assert!(matches!(
        table::longest(&a, &b),
        Err(Error::TableTooLarge { .. })
    ));
    assert!(matches!(
        first_match::length(&a[..1000], &b),
        Err(Error::TableTooLarge { .. })
    ));
    assert_eq!(
        recursive::length(&a[..50], &b[..50]),
        Err(Error::TooManyCalls)
    );
}
