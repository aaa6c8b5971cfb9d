use std::collections::LinkedList;

use proptest::prelude::*;
use strandkit_strings::Error;
use strandkit_strings::limits::MAX_DEPTH;
use strandkit_strings::palindrome::*;

use crate::{bytes, config, is_own_reverse, widened};

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn every_variant_agrees_with_brute_force(arm in bytes(150), middle in bytes(3), flaw in 0..600_usize) {
        let mut items: Vec<u8> = arm.iter().chain(&middle).chain(arm.iter().rev()).copied().collect();
        if let Some(item) = items.get_mut(flaw) {
            *item = b'z';
        }
        let expected = is_own_reverse(&items);
        assert_eq!(is_palindrome(&items), expected);
        assert_eq!(is_palindrome(&widened(&items)), expected);
        assert_eq!(reversal::is_palindrome(&items), expected);
        assert_eq!(two_pointers::is_palindrome(&items), expected);
        assert_eq!(recursive::is_palindrome(&items), Ok(expected));
        assert_eq!(double_ended::is_palindrome(LinkedList::from_iter(&items)), expected);
        assert_eq!(forward_only::is_palindrome(&items), expected);
    }
}

#[test]
fn recursion_stops_at_its_limit() {
    let items = vec![0; 2 * MAX_DEPTH + 2];
    assert_eq!(recursive::is_palindrome(&items[1..]), Ok(true));
    assert_eq!(
        recursive::is_palindrome(&items),
        Err(Error::TooDeep {
            depth: MAX_DEPTH + 1
        })
    );
}
