use proptest::collection::vec;
use proptest::prelude::*;
use strandkit_strings::search::*;

use crate::{bytes, config, widened};

fn brute_force(text: &[u8], pattern: &[u8]) -> Vec<usize> {
    (0..=text.len())
        .filter(|&at| text[at..].starts_with(pattern))
        .collect()
}

fn check<T: Eq + std::hash::Hash>(text: &[T], pattern: &[T], expected: &[usize]) {
    assert_eq!(find(text, pattern), expected.first().copied());
    assert_eq!(find_all(text, pattern), expected);
    assert_eq!(z_array::find_all(text, pattern), expected);
    assert_eq!(knuth_morris_pratt::find_all(text, pattern), expected);
    assert_eq!(rabin_karp::find_all(text, pattern), expected);
    assert_eq!(boyer_moore::find_all(text, pattern), expected);
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn every_variant_agrees_with_brute_force(
        pattern in bytes(9),
        pieces in vec((0..10_usize, bytes(2)), 0..12),
    ) {
        // Suffixes of the pattern make the near and overlapping matches that chance would not.
        let pieces = pieces.iter().map(|(cut, noise)| [pattern.get(cut / 2..).unwrap_or(b""), noise].concat());
        let text: Vec<u8> = pieces.flatten().collect();
        let expected = brute_force(&text, &pattern);
        check(&text, &pattern, &expected);
        check(&widened(&text), &widened(&pattern), &expected);
    }

    #[test]
    fn borders_are_prefixes_and_suffixes(items in bytes(20)) {
        let expected: Vec<_> = (1..items.len()).filter(|&n| items.ends_with(&items[..n])).collect();
        assert_eq!(z_array::borders(&items), expected);
        assert_eq!(knuth_morris_pratt::failure_function(&items).last().unwrap_or(&0), expected.last().unwrap_or(&0));
    }

    #[test]
    fn many_patterns_are_each_found(text in bytes(40), patterns in vec(bytes(4), 0..5)) {
        let found: Vec<_> = Patterns::new(&patterns).unwrap().find_all(&text).collect();
        for (index, pattern) in patterns.iter().enumerate() {
            let own = found.iter().filter(|hit| hit.pattern == index);
            let starts: Vec<_> = own.map(|hit| hit.range.start).collect();
            assert_eq!(starts, brute_force(&text, pattern));
        }
    }
}

#[test]
fn overlapping_matches_are_not_compared_again() {
    let (text, pattern) = (vec![b'a'; 400_000], vec![b'a'; 200_000]);
    let linear = [
        find_all,
        z_array::find_all,
        knuth_morris_pratt::find_all,
        boyer_moore::find_all,
    ];
    for variant in linear {
        assert_eq!(variant(&text, &pattern).len(), 200_001);
    }
}

#[test]
fn a_hash_collision_is_not_a_match() {
    // A Thue–Morse word and its opposite have the same polynomial hash modulo 2^64.
    let word: Vec<u32> = (0..2048_u32).map(|n| n.count_ones() % 2).collect();
    let opposite: Vec<u32> = word.iter().map(|bit| 1 - bit).collect();
    check(&opposite, &word, &[]);
}
