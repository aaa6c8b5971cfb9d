//! `obimatrix` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">b merged_sample={'x':2}; n=5;\nac\n>a merged_sample={'y':1};\ngt\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obimatrix")).with("in.fasta", INPUT)
}

#[test]
fn transpose_has_the_meaning_that_it_has_in_obitools() {
    for flags in ["", "--transpose=true"] {
        let output = folder().output(&format!("-i {flags} in.fasta"));
        assert_eq!(output, "id,a,b\nx,0,2\ny,1,0\n\n");
    }
    for flags in ["--transpose", "--tr=false"] {
        let output = folder().output(&format!("-i {flags} in.fasta"));
        assert_eq!(output, "id,x,y\nb,2,0\na,0,1\n\n");
    }
}

#[test]
fn a_table_with_tabs_has_no_empty_last_line() {
    assert_eq!(
        folder().output("--transpose -i -s --auto --tsv --sample-prefix s: in.fasta"),
        "id\tsequence\tn\ts:x\ts:y\nb\tac\t5\t2\t0\na\tgt\tNA\t0\t1\n"
    );
    assert_eq!(
        folder().output("--three-columns --sample pcr --tsv --sample-prefix s: in.fasta"),
        "id\tpcr\tcount\nb\ts:x\t2\na\ts:y\t1\n"
    );
}

#[test]
fn errors_name_the_record_and_what_to_do() {
    let folder = folder().with("again.fasta", INPUT);
    (folder.run("--map m in.fasta")).assert_fails(1, &["record b", "--allow-empty"]);
    (folder.run("--map n in.fasta")).assert_fails(1, &["record b", "n is not a map"]);
    (folder.run("in.fasta again.fasta")).assert_fails(1, &["again.fasta, record b", "obiuniq"]);
}
