use strandkit_dna::simd::levels;
use strandkit_pipeline::Pipeline;

use super::*;
use crate::search::Fold;

/// The definition, one centre at a time.
fn brute_force(
    search: &Search,
    sequence: &[u8],
    length: usize,
    gap: usize,
    most: usize,
) -> Vec<Hit> {
    let mut hits = Vec::new();
    for twice_centre in 0..2 * sequence.len() {
        let centre = Fold::new(twice_centre / 2, twice_centre.div_ceil(2));
        let pairs: Vec<usize> = (0..centre.left_end.min(sequence.len() - centre.right_start))
            .filter(|&step| {
                let (left, right) = (centre.left_end - 1 - step, centre.right_start + step);
                search
                    .settings
                    .ambiguity
                    .pair(sequence[left], sequence[right])
            })
            .collect();
        let mut furthest = None;
        for first in (0..pairs.len()).take_while(|&first| centre.outward(pairs[first]).gap() <= gap)
        {
            let unpaired = |last: usize| (pairs[last] - pairs[first]) - (last - first);
            let last = (first..pairs.len())
                .take_while(|&last| unpaired(last) <= most)
                .last();
            let end = last.unwrap();
            if last > furthest && pairs[end] + 1 - pairs[first] >= length {
                let (inner, outer) = (centre.outward(pairs[first]), centre.outward(pairs[end] + 1));
                hits.push(Hit::between(inner, outer, unpaired(end)));
                furthest = last;
            }
        }
    }
    hits.sort();
    hits
}

proptest! {
    #![proptest_config(config(96))]

    #[test]
    fn every_method_and_level_agrees_with_brute_force(
        sequence in sequence(),
        length in prop_oneof![1..14usize, 1..70usize],
        gap in gap(),
        mismatches in prop_oneof![6 => 0..5usize, 3 => 0..20usize, 1 => Just(usize::MAX)],
        iupac in any::<bool>(),
        piece_len in 20..900usize,
    ) {
        let sequence = &sequence[..sequence.len().min(if gap > 120 { 200 } else { 700 })];
        let builder = Search::builder().min_length(length).max_gap(gap).iupac(iupac);
        let mut search = builder.fixed_mismatch(mismatches)?;
        let expected = brute_force(&search, sequence, length, gap, mismatches);
        prop_assert_eq!(&find_by(&search, sequence, Method::Kmers, piece_len), &expected);
        for level in levels() {
            search.level = level;
            prop_assert_eq!(&find_by(&search, sequence, Method::Scan, piece_len), &expected);
        }
    }
}

#[test]
fn leaps_through_tandem_repeats_lose_nothing() {
    let parts = [
        ["G", &"AT".repeat(700), "C", &"at".repeat(100)].concat(),
        [&"AAC".repeat(250), "GG", &"GTT".repeat(300)].concat(),
        [&"N".repeat(700), &"ACG".repeat(250), "T"].concat(),
    ];
    for sequence in parts.map(String::into_bytes) {
        let builder = Search::builder().min_length(20).max_gap(6).iupac(true);
        let search = builder.fixed_mismatch(1).unwrap();
        let hits = search.find(&sequence);
        assert!(hits.iter().any(|hit| hit.left().len() > 650));
        assert_eq!(hits, brute_force(&search, &sequence, 20, 6, 1));
    }
}

#[test]
fn threads_find_every_hit_of_a_repeat_in_order() {
    let (sequence, length) = (b"AT".repeat(40_000), 10);
    let search = Search::builder().fixed_mismatch(4).unwrap();
    let mut buffer = Vec::new();
    let subject = Subject::new(&search, b"", &sequence, &mut buffer);
    let mut plan = Plan::new(&search, &subject);
    plan.piece_len = 50_000;
    let mut finder = Finder::new(&search);
    finder
        .find_in_parallel(&subject, &plan, &Pipeline::new(3))
        .unwrap();
    let expected = (length..=sequence.len() - length).map(|centre| {
        let arm = centre.min(sequence.len() - centre);
        Hit::new(centre - arm..centre, centre..centre + arm, 0)
    });
    assert!(finder.hits(&subject, &mut Warnings::default()).eq(expected));
}

#[test]
fn the_gap_and_the_mismatches_choose_the_method() {
    let sequence = b"ACGT".repeat(100_000);
    let method = |gap, mismatches| {
        let builder = Search::builder().min_length(30).max_gap(gap);
        let (search, mut buffer) = (builder.fixed_mismatch(mismatches).unwrap(), Vec::new());
        Plan::new(&search, &Subject::new(&search, b"", &sequence, &mut buffer)).passes[0]
            .unwrap()
            .1
    };
    assert_eq!(method(100, 2), Method::Scan);
    assert_eq!(method(100_000, 2), Method::Kmers);
    assert_eq!(method(100_000, 9), Method::Scan);
}
