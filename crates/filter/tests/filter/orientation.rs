//! Which reads lie the wrong way.

use strandkit_filter::{Orienter, Tolerance};

use crate::record;

fn orienter(tolerance: Tolerance) -> Orienter {
    let patterns = ["GATTACAGG", "CCCCCCCCCCAA"].map(|text| text.parse().unwrap());
    Orienter::new(&patterns, tolerance)
}

#[test]
fn the_strand_with_fewer_errors_wins() {
    let mut main = orienter(Tolerance::Substitutions(1));
    let mut worker = main.clone();
    for (bases, is_reversed) in [
        ("GATTACAGGT", false),
        ("ACCTGTAATC", true),
        ("CCCTGGAATC", true),
        ("TTGGGGGGGGGG", true),
        ("GATTCCAGGACCTGTAATC", true),
        ("GATTACAGGACCTGTAATC", false),
        ("GATTCCAGGACCTGGAATC", false),
        ("ACCTGAATC", false),
        ("", false),
    ] {
        let found = worker.is_reversed(&record("read", bases).as_record());
        assert_eq!(found, is_reversed, "{bases}");
    }
    main.merge(worker);
    let warnings = main.warnings();
    assert_eq!((warnings.len(), warnings[0].records()), (1, 2));

    let mut lost_a_base = record("read", "ACCTGAATC");
    assert!(orienter(Tolerance::Edits(1)).is_reversed(&lost_a_base.as_record()));
}

#[test]
fn mates_are_compared_as_they_stand() {
    let mut orienter = orienter(Tolerance::Substitutions(1));
    for (mates, are_swapped) in [
        (["GATTACAGG", "TTTT"], false),
        (["TTTT", "GATTACAGG"], true),
        (["GATTCCAGG", "GATTACAGG"], true),
        (["GATTCCAGG", "GATTCCAGG"], false),
        (["CCTGTAATC", "TTTT"], false),
    ] {
        let [mut first, mut second] = mates.map(|bases| record("read", bases));
        let found = orienter.are_swapped(&first.as_record(), &second.as_record());
        assert_eq!(found, are_swapped, "{mates:?}");
    }
    assert!(orienter.warnings()[0].to_string().starts_with("1 pair had"));
}
