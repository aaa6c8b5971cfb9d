//! `obicount` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">a count=9223372036854775807;\nacgt\n>b;size=3\nac\n>c\na\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obicount")).with("in.fasta", INPUT)
}

#[test]
fn totals_keep_their_order_and_do_not_overflow() {
    assert_eq!(
        folder().output("in.fasta"),
        "entities,n\nvariants,3\nreads,9223372036854775811\nsymbols,7\n"
    );
    assert_eq!(
        folder().output("-s -v in.fasta"),
        "entities,n\nvariants,3\nsymbols,7\n"
    );
}

#[test]
fn a_shortened_flag_keeps_its_meaning_in_obitools() {
    let folder = folder().with("none.fasta", "");
    assert_eq!(
        folder.output("--r --c --no none.fasta"),
        "entities,n\nreads,0\n"
    );
}
