//! The `trim` and `foldbacks` subcommands.

use strandkit_harness::{Folder, ids};

use crate::folder;

const HEAD: &str = "TGTACTTCGTTCAGTTACGTATTGCT";
const BARCODES: [&str; 2] = ["CACAAAGACACCGACAACTTTCTT", "ACAGACGACTACAAACGGAATCGA"];

/// Bases that no adapter resembles.
fn insert(length: usize) -> String {
    "CCG".chars().cycle().take(length).collect()
}

fn native(barcode: usize) -> String {
    format!("{HEAD}AAGGTTAA{}CAGCACCT", BARCODES[barcode])
}

fn with_reads(reads: impl AsRef<[u8]>) -> Folder {
    folder().with("reads", reads)
}

/// The standard output of a run that must succeed with no warning.
#[track_caller]
fn pieces(folder: &Folder, arguments: &str) -> String {
    let run = folder.run(arguments);
    assert!(
        run.status == 0 && !run.stderr.contains("warning"),
        "{run:?}"
    );
    run.stdout
}

#[test]
fn pieces_keep_their_qualities_and_title_and_are_counted() {
    let fastq =
        |title: &str, bases: &str| format!("@{title}\n{bases}\n+\n{}\n", bases.replace('G', "5"));
    let (a, b) = (insert(400), insert(350));
    let whole = "@whole {not json\nac\ngu\n+whole {not json\nII\nII\n";
    let reads = [
        &fastq("r {x\tch:i:7", &format!("{HEAD}{a}{HEAD}{b}")),
        whole,
        &fastq("dimer", HEAD),
    ];
    let folder = with_reads(reads.concat());
    let run = folder.run("trim -i reads --report report");
    assert_eq!(
        run.stdout,
        fastq("r_1 {x\tch:i:7", &a) + &fastq("r_2 {x\tch:i:7", &b) + whole
    );
    assert!(run.stderr.contains("the kit is ligation: 2 of the first 3"));
    assert!(
        run.stderr
            .ends_with("3 reads in: 2 trimmed, 1 split, 1 dropped; 3 pieces out\n")
    );
    assert_eq!(
        folder.read("report"),
        "Read\tPiece\tStart\tEnd\tBarcode\nr\tr_1\t26\t426\tunclassified\n\
         r\tr_2\t452\t802\tunclassified\nwhole\twhole\t0\t4\tunclassified\n"
    );
}

#[test]
fn ids_are_given_after_pieces_are_chosen() {
    let [short, long] = [400, 500].map(insert);
    let folder = with_reads(format!(
        ">a\n{short}\n>b\n{short}{HEAD}{long}{HEAD}{long}\n"
    ));
    let kept = |options| {
        ids(&pieces(
            &folder,
            &format!("trim -i reads --kit ligation {options}"),
        ))
    };
    assert_eq!(kept(""), "a b_1 b_2 b_3");
    assert_eq!(kept("--keep none"), "a");
    assert_eq!(kept("--shortest 401"), "b_1 b_2");
    assert_eq!(kept("--keep longest --shortest 500 --report report"), "b");
    assert!(
        folder
            .read("report")
            .ends_with("b\tb\t426\t926\tunclassified\n")
    );
}

#[test]
fn each_barcode_gets_a_file_but_never_the_input() {
    let x = insert(400);
    let reads = format!(">a\n{}{x}{}{x}\n>b\n{x}\n", native(0), native(1));
    let folder = with_reads(&reads).with("barcode02", &reads);
    pieces(&folder, "trim -i reads -o {barcode}.d/reads.fa");
    let names = ["barcode01", "barcode02", "unclassified"];
    let sorted = names.map(|name| ids(&folder.read(&format!("{name}.d/reads.fa"))));
    assert_eq!(sorted, ["a_1", "a_2", "b"]);

    let before = folder.listing();
    let run = folder.run("trim -i barcode02 -o {barcode} --report report");
    run.assert_fails(1, &["barcode02"]);
    assert_eq!(folder.listing(), before);
}

#[test]
fn a_pipe_is_read_whole_after_its_start_is_surveyed() {
    let read = |number| format!(">r{number} {}\n{HEAD}CCG\n", "note".repeat(100));
    let reads: String = (0..1500).map(read).collect();
    let run = folder().pipe("trim", &reads);
    assert!(
        run.stderr.contains("1000 of the first 1000"),
        "{}",
        run.stderr
    );
    assert!(run.stdout == reads.replace(HEAD, ""));
}

#[test]
fn without_a_kit_nothing_is_cut() {
    let reads = format!(">a\n{}{HEAD}{}\n", insert(400), insert(400));
    let run = with_reads(&reads).run("trim -i reads");
    assert!(run.stderr.contains("warning: no kit was found"), "{run:?}");
    assert_eq!(run.stdout, reads);
}

#[test]
fn the_first_read_whose_tags_do_not_fit_is_named_once() {
    let read = |id, skip| format!(">{id}\tMM:Z:C+m,{skip};\tRG:Z:a\n{HEAD}CCG\n");
    let folder = with_reads([read("good", 6), read("first", 7), read("second", 8)].concat());
    let run = folder.run("trim -i reads --kit ligation");
    let expected = ">good\tMM:Z:C+m,1;\tRG:Z:a\nCCG\n>first\tRG:Z:a\nCCG\n>second\tRG:Z:a\nCCG\n";
    assert_eq!(run.stdout, expected);
    assert!(run.stderr.contains("record first: MM runs past") && !run.stderr.contains("second"));
}

#[test]
fn an_id_that_reads_as_a_formula_is_guarded_in_the_report() {
    let run = with_reads(">=1+1\nACGT\n").run("foldbacks -i reads -o out --report -");
    assert!(run.stdout.ends_with("\n'=1+1\t'=1+1\t0\t4\tunclassified\n"));
    assert!(run.stderr.contains("apostrophe"));
}

#[test]
fn foldbacks_takes_the_arms_and_the_gap() {
    let (arm, back) = (
        "GATTACAGGCTTAACGGTCATGCAAGTCCT",
        "AGGACTTGCATGACCGTTAAGCCTGTAATC",
    );
    let folder = with_reads(format!(">r\n{arm}NNNN{back}\n"));
    let cut = |options| pieces(&folder, &format!("foldbacks -i reads {options}"));
    assert_eq!(
        cut("-l 30 -g 4"),
        format!(">r_1\n{arm}NN\n>r_2\nNN{back}\n")
    );
    assert_eq!(ids(&cut("-l 31 -g 4")), "r");
    assert_eq!(ids(&cut("-l 30 -g 3")), "r");
}

#[test]
fn bad_settings_are_refused_by_name() {
    let folder = with_reads(">a\nACGT\n")
        .with("empty.fa", "")
        .with("own.fa", ">h ends=3\nACGT\n");
    for (arguments, status, words) in [
        ("trim --kit SQK-X", 2, ["SQK-X", "native: EXP-NBD104"]),
        ("trim --heads empty.fa", 1, ["empty.fa", "no heads"]),
        ("trim --heads own.fa", 1, ["own.fa, line 1", "ends=3"]),
        ("trim --heads - -i -", 2, ["standard input", "--input"]),
        ("trim --report -", 2, ["standard output", "--output"]),
        ("trim --report reads", 1, ["reads", "input"]),
        ("foldbacks -l 0", 2, ["--length", "from 1"]),
        ("foldbacks --keep first", 2, ["--keep", "longest"]),
    ] {
        let run = folder.run(&format!("-i reads {arguments}"));
        run.assert_fails(status, &words);
    }
}
