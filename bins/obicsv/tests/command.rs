//! `obicsv` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">a {\"site\":\"-ctrl\",\"taxid\":2} a, b\nACGT\n>b count=3;\nac\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obicsv")).with("in.fasta", INPUT)
}

#[test]
fn columns_have_one_order_and_each_comes_once() {
    assert_eq!(
        folder()
            .output("-q -s -k site -k id -d --taxon --count -i --raw-cells --na-value=- in.fasta"),
        "id,count,taxid,definition,site,sequence,qualities\n\
         a,1,2,\"a, b\",-ctrl,acgt,-\nb,3,-,,-,ac,-\n"
    );
}

#[test]
fn a_taxonomy_labels_the_taxon() {
    let taxa = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n2,1,genus,Canis\n";
    let output = folder()
        .with("taxa.csv", taxa)
        .output("--taxon -t taxa.csv in.fasta");
    assert_eq!(output, "taxid\ntaxon:2 [Canis]@genus\nNA\n");
}

#[test]
fn a_formula_warns_and_names_the_way_out() {
    let run = folder().pipe("--auto --tsv", INPUT);
    assert_eq!(run.stdout, "count\tsite\ttaxid\nNA\t'-ctrl\t2\n3\tNA\tNA\n");
    assert!(
        run.stderr.contains("-ctrl") && run.stderr.contains("--raw-cells"),
        "{run:?}"
    );
}

#[test]
fn no_record_gives_no_header_and_no_column_is_wrong_usage() {
    assert_eq!(folder().output("-i --auto"), "");
    folder().run("in.fasta").assert_fails(2, &["--ids"]);
}
