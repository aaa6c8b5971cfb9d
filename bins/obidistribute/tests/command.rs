//! `obidistribute` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">a {\"sample\":\"-\",\"site\":\"..\"}\nAC\n>b\nGT\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obidistribute")).with("in.fasta", INPUT)
}

#[test]
fn a_value_names_a_file_or_folder_and_leads_nowhere_else() {
    let folder = folder();
    let run = folder.run("--verbatim -p out/%s.fasta -c sample -d site in.fasta");
    assert!(run.stderr.contains("%2E%2E"), "{run:?}");
    assert!(folder.read("out/%2E%2E/-.fasta").starts_with(">a"));
    assert_eq!(folder.read("out/NA/NA.fasta"), ">b\nGT\n");

    assert_eq!(folder.output("-p %s -c sample in.fasta"), "");
    assert!(folder.read("-").starts_with(">a"));
}

#[test]
fn files_are_added_to_only_when_asked() {
    let folder = folder().with("2.fasta", ">old\na\n");
    folder.output("-A -p %s.fasta -n 2 -H 5 -o ignored in.fasta");
    assert_eq!(folder.read("2.fasta"), ">old\na\n>b \ngt\n");
    folder.output("-p %s.fasta -n 2 in.fasta");
    assert_eq!(folder.read("2.fasta"), ">b \ngt\n");
    folder.output("-Z -p %s.fasta -n 1 in.fasta");
    let names: Vec<_> = folder.listing().into_keys().collect();
    assert_eq!(names, ["1.fasta", "1.fasta.gz", "2.fasta", "in.fasta"]);
}

#[test]
fn a_refused_run_changes_nothing() {
    let folder = folder();
    let before = folder.listing();
    folder
        .run("-p all.fasta -n 2 in.fasta")
        .assert_fails(2, &["%s"]);
    folder
        .run("-p %s.fasta in.fasta")
        .assert_fails(2, &["--classifier"]);
    (folder.run("-A --json-output -p %s -n 2 in.fasta")).assert_fails(2, &["--append"]);
    (folder.run("-p %s.fasta -c sample --na-value in in.fasta")).assert_fails(1, &["in.fasta"]);
    assert_eq!(folder.listing(), before);
}
