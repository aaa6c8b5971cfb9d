//! Clade tests and filters, held to a walk up the parents.

use std::iter::successors;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use strandkit_taxonomy::{Consensus, Error, Flaw, TaxonFilter, Taxonomy};

use crate::{assert_fails, dump, load};

/// Taxon `n` has the taxid `n + 1`, and one of three ranks.
fn load_parents(parents: &[usize]) -> Result<Taxonomy, Error> {
    let mut table = String::from("taxid,parent,taxonomic_rank,scientific_name\n");
    for (node, parent) in parents.iter().enumerate() {
        table += &format!("{},{},rank{},name\n", node + 1, parent + 1, node % 3);
    }
    load("generated.csv", table)
}

/// The node and its ancestors; longer than `parents` if they run in a cycle.
fn lineage(parents: &[usize], node: usize) -> Vec<usize> {
    let parent = |&node: &usize| Some(parents[node]).filter(|&parent| parent != node);
    successors(Some(node), parent)
        .take(parents.len() + 1)
        .collect()
}

/// One or more trees, with their nodes in any order.
fn forest() -> impl Strategy<Value = Vec<usize>> {
    let order = Just((0..24).collect::<Vec<_>>()).prop_shuffle();
    (order, any::<[usize; 24]>()).prop_map(|(order, choices)| {
        let mut parents = vec![0; order.len()];
        for (place, &node) in order.iter().enumerate() {
            parents[node] = order[choices[place] % (place + 1)];
        }
        parents
    })
}

/// The walk of [`Consensus`], a step at a time. It starts above the roots.
fn walk_down(parents: &[usize], votes: &[(usize, u8)], error: f64) -> Option<(usize, f64)> {
    let weight_within = |clade: usize| -> f64 {
        let within = |vote: &&(usize, u8)| lineage(parents, vote.0).contains(&clade);
        votes.iter().filter(within).map(|it| f64::from(it.1)).sum()
    };
    let mut in_play: f64 = votes.iter().map(|vote| f64::from(vote.1)).sum();
    let mut reached: Option<(usize, f64)> = None;
    loop {
        let at = reached.map(|(node, _)| node);
        let is_child = |&node: &usize| lineage(parents, node).get(1).copied() == at;
        let children = (0..parents.len()).filter(is_child);
        let mut weights: Vec<_> = children.map(|it| (weight_within(it), it)).collect();
        weights.sort_by(|a, b| b.0.total_cmp(&a.0));
        let Some(&(heaviest, child)) = weights.first().filter(|first| first.0 > 0.0) else {
            return reached;
        };
        let score = reached.map_or(1.0, |(_, score)| score) * (heaviest / in_play);
        if score < 1.0 - error || weights.get(1).is_some_and(|second| second.0 == heaviest) {
            return reached;
        }
        in_play -= weights[1..].iter().map(|it| it.0).sum::<f64>();
        reached = Some((child, score));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_clade_holds_exactly_its_descendants(parents in forest()) {
        let taxonomy = load_parents(&parents).unwrap();
        for (node, taxon) in taxonomy.taxa().enumerate() {
            let lineage = lineage(&parents, node);
            for (other, clade) in taxonomy.taxa().enumerate() {
                prop_assert_eq!(taxon.is_within(clade), lineage.contains(&other));
            }
        }
    }

    #[test]
    fn ancestors_agree_with_the_lineage(parents in forest()) {
        let taxonomy = load_parents(&parents).unwrap();
        for (node, taxon) in taxonomy.taxa().enumerate() {
            let above = lineage(&parents, node);
            prop_assert!(taxon.lineage().map(|it| it.number()).eq(above.iter().copied()));
            let ranked = above.iter().find(|&it| it % 3 == 1);
            prop_assert_eq!(taxon.at_rank("Rank1"), ranked.map(|&it| taxonomy.taxon(it)));
            for other in 0..parents.len() {
                let shared = lineage(&parents, other).into_iter().find(|it| above.contains(it));
                let found = taxon.common_ancestor(taxonomy.taxon(other));
                prop_assert_eq!(found.map(|it| it.number()), shared);
            }
        }
    }

    #[test]
    fn a_consensus_is_the_walk_from_the_root(
        parents in forest(),
        votes in prop::collection::vec((0..24_usize, 1..6_u8), 0..6),
        error in prop::sample::select(&[0.0, 0.2, 0.5, 0.9][..]),
    ) {
        let taxonomy = load_parents(&parents).unwrap();
        let weighted = |&(node, weight): &(usize, u8)| (taxonomy.taxon(node), f64::from(weight));
        let found = Consensus::of(&mut Vec::from_iter(votes.iter().map(weighted)), error);
        let found = found.map(|it| (it.taxon.number(), it.score));
        prop_assert_eq!(found, walk_down(&parents, &votes, error));
    }

    #[test]
    fn filters_agree_with_the_lineage(
        parents in forest(),
        wanted in prop::collection::vec(0..24_usize, 0..3),
        ignored in prop::collection::vec(0..24_usize, 0..3),
        ranks in prop::collection::vec(0..3_usize, 0..3),
    ) {
        let mut filter = TaxonFilter::new(&load_parents(&parents).unwrap());
        for node in &wanted {
            filter = filter.restrict_to(&(node + 1).to_string()).unwrap();
        }
        for node in &ignored {
            filter = filter.ignore(&(node + 1).to_string()).unwrap();
        }
        for rank in &ranks {
            filter = filter.require_rank(&format!("rank{rank}")).unwrap();
        }
        for node in 0..parents.len() {
            let lineage = lineage(&parents, node);
            let expected = (wanted.is_empty() || wanted.iter().any(|it| lineage.contains(it)))
                && !ignored.iter().any(|it| lineage.contains(it))
                && ranks.iter().all(|&rank| lineage.iter().any(|it| it % 3 == rank));
            let annotations = format!("taxid={};", node + 1).parse().unwrap();
            prop_assert_eq!(filter.keeps(&annotations), expected);
        }
    }

    #[test]
    fn a_cycle_is_refused_by_one_of_its_taxa(parents in prop::collection::vec(0..6_usize, 6)) {
        match load_parents(&parents) {
            Ok(_) => prop_assert!((0..6).all(|node| lineage(&parents, node).len() <= 6)),
            Err(Error::Flawed { flaw: Flaw::Cycle(taxid), .. }) => {
                let node = taxid.parse::<usize>().unwrap() - 1;
                prop_assert!(lineage(&parents, node)[1..].contains(&node));
            }
            Err(other) => panic!("{other}"),
        }
    }
}

#[test]
fn a_record_with_no_known_taxid_is_in_no_clade() {
    let all = TaxonFilter::new(&dump::taxonomy());
    for title in ["", "taxid=7;", "taxid=NA;", "taxid=[1];"] {
        let keeps = |filter: TaxonFilter| filter.keeps(&title.parse().unwrap());
        assert!(keeps(all.clone().ignore("1").unwrap()));
        assert!(!keeps(all.clone().restrict_to("1").unwrap()));
        assert!(!keeps(all.clone().require_rank("no rank").unwrap()));
        assert!(!keeps(all.clone().require_valid()));
    }
}

#[test]
fn a_merged_taxid_filters_as_its_successor() {
    let filter = TaxonFilter::new(&dump::taxonomy())
        .restrict_to("20")
        .unwrap();
    let keeps = |title: &str| filter.keeps(&title.parse().unwrap());
    assert!(keeps("taxid=9615;") && keeps("taxid=30;") && !keeps("taxid=9611;"));
}

#[test]
fn a_clade_may_be_named_by_an_annotation() {
    let filter = TaxonFilter::new(&dump::taxonomy())
        .restrict_to("want")
        .unwrap();
    let keeps = |title: &str| filter.keeps(&title.parse().unwrap());
    assert!(keeps("taxid=9615; want=9611;"));
    assert!(!keeps("taxid=9615; want=2;") && !keeps("taxid=9615;"));
}

#[test]
fn an_unknown_clade_or_rank_is_refused() {
    let filter = TaxonFilter::new(&dump::taxonomy());
    assert_fails(filter.clone().restrict_to("77"), &["no taxon 77"]);
    assert_fails(filter.clone().ignore("gbif:9612"), &["gbif:9612"]);
    assert_fails(
        filter.require_rank("specie"),
        &["\"specie\"", "class, domain, genus"],
    );
}

#[test]
fn a_rank_is_found_in_any_letter_case() {
    let table = "taxid,parent,taxonomic_rank,scientific_name\n\
                 1,1,no rank,root\n2,1,SPECIES,one\n3,1,species,two\n";
    let filter = TaxonFilter::new(&load("mixed.csv", table).unwrap());
    let filter = filter.require_rank("Species").unwrap();
    let keeps = |title: &str| filter.keeps(&title.parse().unwrap());
    assert!(keeps("taxid=2;") && keeps("taxid=3;") && !keeps("taxid=1;"));
}
