use proptest::prelude::*;
use strandkit_strings::Error;
use strandkit_strings::common_substring::*;

use crate::{bytes, config, widened};

fn brute_force<'a>(a: &'a [u8], b: &[u8]) -> Vec<&'a [u8]> {
    let mut found = Vec::new();
    for length in (1..=a.len()).rev() {
        for part in a.windows(length) {
            if b.windows(length).any(|other| other == part) && !found.contains(&part) {
                found.push(part);
            }
        }
        if !found.is_empty() {
            break;
        }
    }
    found
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn every_variant_agrees_with_brute_force(a in bytes(40), b in bytes(40)) {
        let expected = brute_force(&a, &b);
        assert_eq!(longest(&a, &b), expected);
        assert_eq!(two_rows::longest(&a, &b), expected);
        assert_eq!(table::longest(&a, &b).unwrap(), expected);
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn large_alphabets_work(a in bytes(200), b in bytes(200)) {
        // Items that occur once enlarge the alphabet past the dense table, and add no match.
        let pad = |items: &[u8], from: u32| [widened(items), (from..from + 1200).collect()].concat();
        let expected: Vec<_> = two_rows::longest(&a, &b).into_iter().map(widened).collect();
        assert_eq!(longest(&pad(&a, 100_000), &pad(&b, 200_000)), expected);
    }
}

#[test]
fn long_repeats_need_no_table() {
    let long = vec![b'a'; 200_000];
    assert_eq!(longest(&long, &long[1..]), [&long[1..]]);
    assert!(matches!(
        table::longest(&long, &long),
        Err(Error::TableTooLarge { .. })
    ));
}
