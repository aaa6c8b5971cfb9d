//! `obisummary` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">a sample=s10; count=2;\nac\n>b sample=9;\nacg\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obisummary")).with("in.fasta", INPUT)
}

#[test]
fn yaml_is_in_natural_order_and_keeps_names_as_strings() {
    let yaml = folder().output("--yaml --map absent in.fasta");
    let end = "\
map_summaries:
    absent: {}
samples:
    sample_count: 2
    sample_stats:
        \"9\":
            reads: 1
            singletons: 1
            variants: 1
        s10:
            reads: 2
            singletons: 0
            variants: 1

";
    assert!(yaml.ends_with(end), "{yaml}");
}

#[test]
fn json_wins_and_leaves_out_what_there_is_none_of() {
    assert_eq!(
        folder()
            .pipe("--json-output --yaml-output", ">a\nac\n")
            .stdout,
        "{\n  \"count\": {\n    \"reads\": 1,\n    \"total_length\": 2,\n    \"variants\": 1\n  }\n}\n"
    );
}
