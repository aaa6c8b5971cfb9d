use std::collections::BTreeSet;

use proptest::prelude::*;
use strandkit_strings::permutation;

use crate::{bytes, config};

fn arrangements(items: &[u8]) -> BTreeSet<Vec<u8>> {
    let Some((&first, rest)) = items.split_first() else {
        return BTreeSet::from([Vec::new()]);
    };
    let with_first = |rest: Vec<u8>| {
        (0..=rest.len()).map(move |at| [&rest[..at], &[first], &rest[at..]].concat())
    };
    arrangements(rest)
        .into_iter()
        .flat_map(with_first)
        .collect()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_distinct_arrangement_comes_once_and_in_order(mut items in bytes(7)) {
        items.sort_unstable();
        let mut visited = vec![items.clone()];
        while permutation::next(&mut items) {
            visited.push(items.clone());
        }
        assert_eq!(visited, Vec::from_iter(arrangements(&items)));
        assert_eq!(items, visited[0]);
    }
}
