//! `obiannotate` as a user runs it.

use strandkit_harness::Folder;

const INPUT: &str = ">a depth=12; site=lake;\nacgtacgtaa\n>b site=river;\nttgacc\n";

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obiannotate")).with("in.fasta", INPUT)
}

#[test]
fn the_steps_have_one_order_whatever_that_of_the_flags() {
    let flags = "--cut 2:4 -S twice=seq_length*2 --length -R place=site --k site \
                 --set-id site+'_'+seq_number --number -l 8 in.fasta";
    assert_eq!(
        folder().output(flags),
        ">lake_1_sub[2..4] {\"place\":\"lake\",\"seq_length\":10,\"twice\":20}\ncgt\n\
         >b {\"seq_number\":2,\"site\":\"river\"}\nttgacc\n"
    );
}

#[test]
fn a_list_of_motifs_reads_as_people_save_it() {
    let folder = folder().with("motifs.txt", "\u{feff}ACGT \r\n\r\ntaa");
    let output = folder.output("--clear --aho-corasick motifs.txt in.fasta");
    let hits = ">a {\"aho_corasick\":5,\"aho_corasick_Fwd\":3,\"aho_corasick_Rev\":2}\n";
    assert!(output.starts_with(hits), "{output}");
    (folder.run("--aho-corasick motifs.txt -o motifs.txt in.fasta"))
        .assert_fails(1, &["motifs.txt"]);
}

#[test]
fn an_empty_list_of_motifs_warns() {
    let run = folder()
        .with("none.txt", "\n")
        .run("--aho-corasick none.txt in.fasta");
    assert!(
        run.status == 0 && run.stderr.contains("is empty"),
        "{run:?}"
    );
}

#[test]
fn a_negative_start_warns() {
    let run = folder().run("--clear --cut -3: in.fasta");
    assert_eq!(run.stdout, ">a_sub[9..10] \naa\n>b_sub[5..6] \ncc\n");
    assert!(run.stderr.contains("length - N + 2"), "{run:?}");
}

#[test]
fn wrong_usage_names_its_flag() {
    for flags in [
        "--cut 0:4",
        "--cut 5",
        "--set-tag a",
        "--set-tag a=1+",
        "--rename-tag =a",
        "--pattern ac[",
        "--lca-error 1",
        "--taxonomic-rank",
    ] {
        let flag = flags.split(' ').next().unwrap();
        folder()
            .run(&format!("{flags} in.fasta"))
            .assert_fails(2, &[flag]);
    }
}

#[test]
fn a_failed_edit_names_the_record_and_leaves_no_file() {
    let folder = folder();
    (folder.run("--cut 8:9 in.fasta -o out.fasta"))
        .assert_fails(1, &["in.fasta, line 3, record b"]);
    assert_eq!(folder.listing().len(), 1);
}
