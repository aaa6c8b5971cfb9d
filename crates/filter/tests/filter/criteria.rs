use strandkit_filter::{Criterion, Filter, IdList, PairedMode, Strands, Tolerance};
use strandkit_seqio::RecordBuf;
use strandkit_taxonomy::{Loader, TaxonFilter};

use crate::record;

const RECORDS: [(&str, &str); 5] = [
    (
        r#"Wolf {"count":12,"seen":{"a":1},"site":"Ridge","taxid":9612} grey wolf"#,
        "GATTACA",
    ),
    ("deer COUNT=3; site=ridge; taxid=9860;", "ccgattgcacc"),
    ("otu;size=7; prélèvement", "tgtaatc"),
    ("plain", "acgn"),
    ("empty", ""),
];

fn kept(mut filter: Filter) -> Vec<usize> {
    let mut keeps = |(title, bases)| filter.keeps(&record(title, bases).as_record()).unwrap();
    (0..RECORDS.len())
        .filter(|&index| keeps(RECORDS[index]))
        .collect()
}

#[test]
fn each_criterion_selects_its_records() {
    let motif = "GATTACA".parse().unwrap();
    let pattern = |tolerance, strands| Criterion::pattern(&motif, tolerance, strands);
    let table = "taxid,parent,taxonomic_rank,scientific_name\n\
                 1,1,no rank,root\n9612,1,species,Canis lupus\n9860,1,species,Cervus elaphus\n";
    let taxa = TaxonFilter::new(&Loader::new().read("taxa.csv", table.as_bytes()).unwrap());
    let cases: &[(Criterion, &[usize])] = &[
        (Criterion::length(4..=7), &[0, 2, 3]),
        (Criterion::length(1..), &[0, 1, 2, 3]),
        (Criterion::count(3..=7), &[1, 2]),
        (Criterion::count(..=1), &[3, 4]),
        (Criterion::listed(IdList::from_iter(["wolf", "deer"])), &[1]),
        (Criterion::id("^wolf$").unwrap(), &[0]),
        (Criterion::definition("WOLF|^PRÉL").unwrap(), &[0, 2]),
        (Criterion::definition("^$").unwrap(), &[1, 3, 4]),
        (Criterion::sequence("gaTT[ag]ca").unwrap(), &[0, 1]),
        (Criterion::sequence("^g.t+aca$|N").unwrap(), &[0, 3]),
        (Criterion::has_annotation("site"), &[0, 1]),
        (Criterion::annotation("site", "^r").unwrap(), &[1]),
        (Criterion::annotation("site", "").unwrap(), &[0, 1]),
        (Criterion::annotation("seen", r"^map\[a:1]$").unwrap(), &[0]),
        (pattern(Tolerance::Substitutions(0), Strands::Both), &[0, 2]),
        (
            pattern(Tolerance::Substitutions(1), Strands::Forward),
            &[0, 1],
        ),
        (
            Criterion::taxon(taxa.ignore("9612").unwrap()),
            &[1, 2, 3, 4],
        ),
        (Criterion::expression("taxid > 9700").unwrap(), &[1]),
    ];
    for (case, (criterion, expected)) in cases.iter().enumerate() {
        let filter = Filter::new([criterion.clone()]);
        assert_eq!(kept(filter.clone()), *expected, "case {case}");
        let rest: Vec<_> = (0..RECORDS.len())
            .filter(|index| !expected.contains(index))
            .collect();
        assert_eq!(kept(filter.inverted(true)), rest, "case {case}, inverted");
    }
}

#[test]
fn inversion_applies_to_all_criteria_together() {
    let filter = Filter::new([Criterion::length(..=7), Criterion::count(2..)]);
    assert_eq!(kept(filter.clone()), [0, 2]);
    assert_eq!(kept(filter.inverted(true)), [1, 3, 4]);
    assert_eq!(kept(Filter::new([]).inverted(true)), [0, 1, 2, 3, 4]);
}

#[test]
fn a_title_is_parsed_only_if_the_cheap_criteria_hold() {
    let too_deep = format!("a {{\"k\":{}{}}}", "[".repeat(600), "]".repeat(600));
    for reads_title in [Criterion::count(1..), Criterion::expression("k").unwrap()] {
        let mut filter = Filter::new([reads_title, Criterion::length(3..)]);
        assert!(!filter.keeps(&record(&too_deep, "ac").as_record()).unwrap());
        let error = filter
            .keeps(&record(&too_deep, "acgt").as_record())
            .unwrap_err();
        assert!(error.to_string().contains("nested deeper"), "{error}");
    }
}

#[test]
fn paired_modes_combine_mates_that_are_inverted_alone() {
    // By whether the mates pass: neither, the second, the first, both.
    for (mode, expected) in [
        (PairedMode::Forward, [false, false, true, true]),
        (PairedMode::Reverse, [false, true, false, true]),
        (PairedMode::And, [false, false, false, true]),
        (PairedMode::Or, [false, true, true, true]),
        (PairedMode::AndNot, [false, false, true, false]),
        (PairedMode::Xor, [false, true, true, false]),
    ] {
        for (inverted, [failing, passing]) in [(false, ["a", "aa"]), (true, ["aa", "a"])] {
            let mut filter = Filter::new([Criterion::length(2..)]).inverted(inverted);
            let pairs = [
                [failing, failing],
                [failing, passing],
                [passing, failing],
                [passing, passing],
            ];
            let kept = pairs.map(|mates| {
                let [mut first, mut second] = mates.map(|bases| record("read", bases));
                filter
                    .keeps_pair(&first.as_record(), &second.as_record(), mode)
                    .unwrap()
            });
            assert_eq!(kept, expected, "{mode:?}, inverted: {inverted}");
        }
    }
}

#[test]
fn threads_find_a_motif_across_the_border_of_two_pieces() {
    let mut bases = vec![b'a'; 9 << 20];
    bases[(1 << 20) - 3..][..7].copy_from_slice(b"GATTACA");
    let mut chromosome = RecordBuf::new("chr1", &bases, None).unwrap();
    let mut filter = Filter::new([Criterion::sequence("gattaca").unwrap()]).threads(2);
    assert!(filter.keeps(&chromosome.as_record()).unwrap());
}
