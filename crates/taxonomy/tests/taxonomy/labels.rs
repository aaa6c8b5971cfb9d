//! Rewriting the taxids of records.

use std::io::Cursor;

use strandkit_seqio::ReadOptions;
use strandkit_taxonomy::{Doubts, Error, Labeller};

use crate::{assert_fails, dump};

const WOLF: &str = "taxon:9612 [Canis lupus]@species";

fn apply(labeller: &Labeller, title: &str) -> Result<String, Error> {
    let file = Cursor::new(format!(">read {title}\nacgt\n"));
    let mut reader = ReadOptions::new().read("in.fasta", file)?;
    let mut record = reader.next_record()?.unwrap();
    labeller.apply(&mut record)?;
    Ok(record.annotations()?.as_json().into())
}

fn title(taxid: &str) -> String {
    format!(r#"{{"a_taxid":"{taxid}","subtaxid":"9612","taxid":"{taxid}","z":1}}"#)
}

fn labeller() -> Labeller {
    Labeller::new(Some(&dump::taxonomy()))
}

#[test]
fn each_option_writes_its_form() {
    for (labeller, read, written) in [
        (labeller(), "9612", WOLF),
        (labeller(), "taxon:9612 [Wolf]@genus", WOLF),
        (labeller(), "30", "30"),
        (labeller(), "77", "77"),
        (labeller().raw(true), WOLF, "9612"),
        (labeller().update(true), "30", WOLF),
        (labeller().update(true).raw(true).strict(true), "30", "9612"),
        (Labeller::new(None).raw(true), WOLF, "9612"),
        (Labeller::new(None), WOLF, WOLF),
    ] {
        assert_eq!(apply(&labeller, &title(read)).unwrap(), title(written));
    }
}

#[test]
fn a_legacy_taxid_stays_a_number() {
    let written = apply(&labeller().update(true), "genus_taxid=9611; taxid=30;");
    assert_eq!(written.unwrap(), r#"{"genus_taxid":9611,"taxid":9612}"#);
}

#[test]
fn a_strict_labeller_refuses_what_is_not_current() {
    let strict = labeller().strict(true);
    assert_fails(
        apply(&strict, "taxid=77;"),
        &["read", "77", "not in the taxonomy"],
    );
    assert_fails(apply(&strict, "taxid=30;"), &["read", "30", WOLF]);
    assert_eq!(apply(&strict, "count=2;").unwrap(), r#"{"count":2}"#);
}

#[test]
fn warnings_are_a_few_examples_and_a_total() {
    let labeller = labeller();
    for taxid in (100..1500).chain([30, 9612]) {
        apply(&labeller, &format!("taxid={taxid};")).unwrap();
    }
    let warnings: Vec<_> = labeller
        .warnings()
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(
        warnings[4..],
        [
            "in.fasta, line 1, record read: taxid 104 is not in the taxonomy",
            "unknown taxids were met 1400 times in all",
            &format!("in.fasta, line 1, record read: taxid 30 has been merged into {WOLF}"),
        ]
    );
}

#[test]
fn doubts_merge_to_the_same_warnings_however_the_blocks_were_shared() {
    let warnings = |workers: usize| {
        let labeller = labeller();
        let mut shares = vec![Doubts::new(); workers];
        for block in 0..40 {
            let file = Cursor::new(format!(">r{block} taxid={};\nacgt\n", 100 + block / 2));
            let mut reader = ReadOptions::new().read("in.fasta", file).unwrap();
            let mut record = reader.next_record().unwrap().unwrap();
            let doubts = &mut shares[workers - 1 - block % workers];
            doubts.enter_block(block as u64);
            labeller.label(&mut record, doubts).unwrap();
        }
        let mut all = Doubts::new();
        shares.into_iter().for_each(|share| all.merge(share));
        Vec::from_iter(all.warnings().iter().map(ToString::to_string))
    };
    let alone = warnings(1);
    assert!(alone[4].contains("record r8: taxid 104") && alone[5].contains("40 times"));
    assert_eq!([warnings(2), warnings(7)], [alone.clone(), alone]);
}
