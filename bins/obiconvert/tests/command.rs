//! `obiconvert` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">a count=2; wolf\nACGT\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obiconvert")).with("in.fasta", INPUT)
}

#[test]
fn records_are_written_in_the_form_asked_for() {
    assert_eq!(
        folder().output("--fastq-output in.fasta"),
        "@a {\"count\":2,\"definition\":\"wolf\"}\nacgt\n+\nIIII\n"
    );
    assert_eq!(folder().output("--verbatim in.fasta"), INPUT);
}

#[test]
fn both_mates_are_written() {
    let folder = folder().with("mates.fasta", ">a\nTT\n");
    folder.output("--verbatim in.fasta --paired-with mates.fasta -o out.fasta");
    assert_eq!(folder.read("out_R1.fasta"), INPUT);
    assert_eq!(folder.read("out_R2.fasta"), ">a\nTT\n");
}
