use proptest::collection::vec;
use proptest::prelude::*;
use strandkit_strings::cycle;

use crate::config;

fn brute_force(links: &[usize]) -> Option<(usize, usize, usize)> {
    let mut path = vec![0];
    loop {
        let &next = links.get(*path.last()?)?;
        if let Some(tail) = path.iter().position(|&node| node == next) {
            return Some((next, tail, path.len() - tail));
        }
        path.push(next);
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn floyd_agrees_with_remembering_the_path(links in vec(0..20_usize, 0..30)) {
        let found = cycle::floyd(0, |&node| links.get(node).copied());
        assert_eq!(found.map(|cycle| (cycle.entry, cycle.tail, cycle.length)), brute_force(&links));
    }
}
