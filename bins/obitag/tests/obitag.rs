//! The command, run as a user runs it.

use strandkit_harness::{Folder, ids};

const TAXA: &str = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
    2,1,genus,Canis\n3,2,species,Canis lupus\n4,2,species,Canis latrans\n";

const REFERENCES: &str = r#">wolf {"taxid":3}
ttagccctaaacatagataa
>coyote {"taxid":4}
ttagccctaaacatagatcc
"#;

const QUERIES: &str = "@near {\"count\":2}\ntcagccctaaacatagataa\n+\nIIIIIIIIIIIIIIIIIII5\n\
                       @short\nttag\n+\nIIII\n";

fn folder() -> Folder {
    let folder = Folder::new(env!("CARGO_BIN_EXE_obitag")).with("taxa.csv", TAXA);
    folder
        .with("db.fasta", REFERENCES)
        .with("in.fastq", QUERIES)
}

#[test]
fn queries_keep_what_they_had_and_gain_a_taxon() {
    let expected = r#"@near {"count":2,"obitag_bestid":0.95,"obitag_bestmatch":"wolf","obitag_match_count":1,"obitag_rank":"species","obitag_similarity_method":"lcs","taxid":"taxon:3 [Canis lupus]@species"}
tcagccctaaacatagataa
+
IIIIIIIIIIIIIIIIIII5
@short {"obitag_bestid":0,"obitag_bestmatch":"NA","obitag_match_count":0,"obitag_rank":"no rank","obitag_similarity_method":"lcs","taxid":"taxon:1 [root]@no rank"}
ttag
+
IIII
"#;
    assert_eq!(
        folder().output("-t taxa.csv -R db.fasta --fastq in.fastq"),
        expected
    );
}

#[test]
fn the_saved_database_has_an_index_on_the_best_references_alone() {
    let folder = folder();
    let first = folder.output("-t taxa.csv -R db.fasta --raw-taxid --save-db saved.fasta in.fastq");
    let expected = r#">wolf {"obitag_ref_index":{"0":"3","2":"2"},"taxid":"3"}
ttagccctaaacatagataa
>coyote {"taxid":"4"}
ttagccctaaacatagatcc
"#;
    assert_eq!(folder.read("saved.fasta"), expected);
    assert_eq!(
        folder.output("-t taxa.csv -R saved.fasta --raw-taxid in.fastq"),
        first
    );
}

#[test]
fn references_may_be_a_table_on_standard_input() {
    let table = "id,taxid,sequence\nwolf,3,TTAGCCCTAAACATAGATAA\ngone,99,ACGT\n";
    let run = folder().pipe("-t taxa.csv -R - --fasta-output in.fastq", table);
    assert_eq!((run.status, &*ids(&run.stdout)), (0, "near short"));
    assert!(run.stdout.contains("Canis lupus"));
    assert_eq!(run.stderr.lines().count(), 1, "{run:?}");
    assert!(run.stderr.contains("left out 1 of 2"));
}

#[test]
fn the_threads_change_nothing() {
    let query = |number: usize| {
        let mut sequence = *b"ttagccctaaacatagataa";
        sequence[number % 20] = b"acgtn"[number % 7 % 5];
        sequence[number % 17] = b"acgt"[number % 3];
        format!(">q{number}\n{}\n", sequence.escape_ascii())
    };
    let folder = folder().with("many.fasta", String::from_iter((0..600).map(query)));
    let run = |cpus| {
        folder.output(&format!(
            "-t taxa.csv -R db.fasta --max-cpu {cpus} many.fasta"
        ))
    };
    assert_eq!(run(1).matches("taxid").count(), 600);
    assert_eq!(run(1), run(4));
}

#[test]
fn wrong_usage_and_unusable_references_are_refused() {
    let folder = folder().with("bare.fasta", ">bare\nacgt\n");
    folder.write(
        "genome.fasta",
        format!(">chr taxid=3;\n{}\n", "a".repeat(1_000_001)),
    );
    for (arguments, status, phrase) in [
        ("-t taxa.csv", 2, "--reference-db"),
        ("-t taxa.csv -R db.fasta -G", 2, "not supported"),
        (
            "-t taxa.csv -R genome.fasta",
            1,
            "record chr: the sequence is past the limit",
        ),
        ("-t taxa.csv -R db.fasta genome.fasta", 1, "1,000,000 bases"),
        ("-R db.fasta", 1, "a taxonomy is needed"),
        ("-t taxa.csv -R bare.fasta", 1, "bare.fasta: none of the 1"),
    ] {
        let run = folder.run(&format!("{arguments} in.fastq"));
        run.assert_fails(status, &[phrase]);
    }
}

#[test]
fn no_output_replaces_an_input() {
    let folder = folder();
    let before = folder.listing();
    for flag in ["-o", "--save-db"] {
        for input in ["db.fasta", "taxa.csv", "in.fastq"] {
            let run = folder.run(&format!("-t taxa.csv -R db.fasta {flag} {input} in.fastq"));
            assert!(run.status != 0 && run.stderr.contains(input), "{run:?}");
            assert_eq!(folder.listing(), before);
        }
    }
}

#[test]
fn a_failed_run_writes_neither_file() {
    let folder = folder().with("cut.fastq", &QUERIES[..QUERIES.len() - 3]);
    let before = folder.listing();
    let run = folder.run("-t taxa.csv -R db.fasta -o out.fastq --save-db saved.fasta cut.fastq");
    run.assert_fails(1, &["cut.fastq"]);
    assert_eq!(folder.listing(), before);
}
