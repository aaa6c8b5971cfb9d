use std::cell::Cell;
use std::ops::Range;

use proptest::prelude::*;
use strandkit_strings::Error;
use strandkit_strings::palindromic_substrings::*;

use crate::{bytes, config};

fn check(variant: &impl Palindromes, items: &[u8], pairs: fn(&u8, &u8) -> bool) {
    let is_one = |part: &[u8]| part.iter().zip(part.iter().rev()).all(|(a, b)| pairs(a, b));
    let mut all = Vec::new();
    for start in 0..items.len() + 2 {
        for end in 0..items.len() + 2 {
            let expected = items.get(start..end).is_some_and(is_one);
            assert_eq!(
                variant.is_palindrome(start..end),
                expected,
                "{start}..{end}"
            );
            all.extend((expected && start < end).then_some(start..end));
        }
    }
    let length = all.iter().map(Range::len).max().unwrap_or(0);
    let ties: Vec<_> = all
        .iter()
        .filter(|range| range.len() == length)
        .cloned()
        .collect();
    assert_eq!(variant.longest(), ties.first().cloned().unwrap_or(0..0));
    assert_eq!(variant.longest_count(), ties.len());
    assert_eq!(variant.count(), all.len() as u64);
    all.sort_by_key(|range| (range.start + range.end, range.len()));
    assert_eq!(variant.all().collect::<Vec<_>>(), all);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_variant_agrees_with_the_definition(items in bytes(24)) {
        check(&Manacher::new(&items), &items, u8::eq);
        check(&BruteForce::new(&items), &items, u8::eq);
        check(&CentreExpansion::new(&items), &items, u8::eq);
        check(&Table::new(&items).unwrap(), &items, u8::eq);
        check(&MemoCache::new(&items).unwrap(), &items, u8::eq);
    }

    #[test]
    fn any_lawful_pairing_works(items in bytes(24)) {
        // a pairs with b, c with itself, and d with nothing.
        let pairs = |x: &u8, y: &u8| matches!(&[*x, *y], b"ab" | b"ba" | b"cc");
        check(&Manacher::with_pairing(&items, pairs), &items, pairs);
    }

    #[test]
    fn a_least_length_only_filters(items in bytes(24), least in 0..9_usize) {
        let manacher = Manacher::new(&items);
        assert!(manacher.at_least(least).eq(manacher.all().filter(|range| range.len() >= least)));
        assert_eq!(manacher.at_least(usize::MAX).count(), 0);
    }
}

#[test]
fn manacher_makes_a_linear_number_of_comparisons_on_equal_items() {
    let length = 1_000_000;
    let comparisons = Cell::new(0);
    let manacher = Manacher::with_pairing(&vec![b'a'; length], |a, b| {
        comparisons.set(comparisons.get() + 1);
        a == b
    });
    assert!(comparisons.get() <= 3 * length);
    assert_eq!(manacher.count(), 500_000_500_000);
    assert_eq!(manacher.longest(), 0..length);
}

#[test]
fn a_table_too_large_is_refused() {
    let items = [b'a'; 16_384];
    assert!(matches!(
        Table::new(&items),
        Err(Error::TableTooLarge { .. })
    ));
    assert!(matches!(
        MemoCache::new(&items),
        Err(Error::TableTooLarge { .. })
    ));
}
