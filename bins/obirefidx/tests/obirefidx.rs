//! The command, run as a user runs it.

use strandkit_harness::{Folder, ids};

const TAXA: &str = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
    2,1,genus,Canis\n3,2,species,Canis lupus\n4,2,species,Canis latrans\n5,1,species,construct\n";

const REFERENCES: &str = r#">wolf {"taxid":3,"obitag_ref_index":{"0":"3@old@species"}}
ttagccctaaacatagataatttt
>coyote {"taxid":4}
ttagccctaaacatagataattcc
>construct {"taxid":5}
ttagccctaaacat
"#;

fn folder() -> Folder {
    let folder = Folder::new(env!("CARGO_BIN_EXE_obirefidx"));
    folder.with("taxa.csv", TAXA).with("db.fasta", REFERENCES)
}

#[test]
fn an_index_reaches_the_root_and_replaces_an_older_one() {
    let expected = r#">wolf {"obitag_ref_index":{"0":"3","10":"1","2":"2"},"taxid":"3"}
ttagccctaaacatagataatttt
>coyote {"obitag_ref_index":{"0":"4","10":"1","2":"2"},"taxid":"4"}
ttagccctaaacatagataattcc
>construct {"obitag_ref_index":{"0":"5","10":"1"},"taxid":"5"}
ttagccctaaacat
"#;
    assert_eq!(
        folder().output("-t taxa.csv --raw-taxid db.fasta"),
        expected
    );
}

#[test]
fn taxa_are_full_labels_by_default() {
    let output = folder().output("-t taxa.csv db.fasta");
    assert!(
        output.contains(r#""2":"taxon:2 [Canis]@genus"},"taxid":"taxon:3 [Canis lupus]@species""#)
    );
}

#[test]
fn unusable_references_are_left_out_with_one_warning() {
    let bad = ">gone {\"taxid\":99}\nacgt\n>bare\nacgt\n";
    let run = folder().pipe("-t taxa.csv - db.fasta", bad);
    assert_eq!(
        (run.status, &*ids(&run.stdout)),
        (0, "wolf coyote construct")
    );
    assert_eq!(run.stderr.lines().count(), 1, "{run:?}");
    assert!(
        run.stderr
            .contains("left out 2 of 5 references: gone has the unknown taxid 99")
    );

    let run = folder().pipe("-t taxa.csv", bad);
    assert_eq!((run.status, &*run.stdout), (0, ""));
    assert!(
        run.stderr
            .contains("standard input: none of the 2 references")
    );

    let run = folder().pipe("-t taxa.csv --fail-on-taxonomy", bad);
    run.assert_fails(1, &["line 1, record gone", "99"]);
}

#[test]
fn an_empty_input_gives_an_empty_output() {
    assert_eq!(folder().output("-t taxa.csv"), "");
}

#[test]
fn a_taxonomy_is_required() {
    folder()
        .run("db.fasta")
        .assert_fails(2, &["taxonomy", "-t"]);
}
