use std::collections::HashSet;
use std::num::NonZeroU64;

use proptest::prelude::*;
use strandkit_strings::Error;
use strandkit_strings::palindromic_subsequences::*;

use crate::{bytes, config, is_own_reverse, subsequences};

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn both_counts_agree_with_brute_force(items in bytes(11), modulus in 1..20_u64) {
        let distinct: HashSet<_> = subsequences(&items).filter(|part| is_own_reverse(part)).collect();
        let expected = distinct.len() as u64 - 1;
        assert_eq!(count(&items), Ok(expected.into()));
        assert_eq!(count_modulo(&items, modulus.try_into().unwrap()), Ok(expected % modulus));
    }
}

#[test]
fn overflow_begins_exactly_at_128_bits() {
    // Each distinct pair wrapped around doubles the count and adds two: 2^(pairs + 1) - 2.
    let nested = |pairs: u8| (0..pairs).chain((0..pairs).rev()).collect::<Vec<_>>();
    assert_eq!(count(&nested(127)), Ok(u128::MAX - 1));
    assert_eq!(count(&nested(128)), Err(Error::Overflow));
    assert_eq!(count_modulo(&nested(129), NonZeroU64::MAX), Ok(2));
}

#[test]
fn a_table_too_large_is_refused() {
    assert!(matches!(
        count(&[0; 4096]),
        Err(Error::TableTooLarge { .. })
    ));
    let remainder = count_modulo(&[0; 5792], NonZeroU64::MAX);
    assert!(matches!(remainder, Err(Error::TableTooLarge { .. })));
}
