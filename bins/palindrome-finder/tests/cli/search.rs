use strandkit_harness::Folder;

use crate::{messages, with_files};

const HEADER: &str = "Start\tEnd\tArm-Length\tGap\tLength\tMismatches\tSeq-name\tSequence\n";

/// The right arm has lost a base.
const HAIRPIN: &str = "GATTACAGGCTCAGTCCATGACCtttGGTCATGGACTAGCCTGTAATC";

fn with_hairpin(name: &str) -> Folder {
    with_files(&[("in.fa", &format!(">{name} title\nAA{HAIRPIN}AA\n>empty\n"))])
}

#[test]
fn each_format_describes_the_same_hit() {
    let scratch = with_hairpin("chr1");
    let table = format!("{HEADER}2\t49\t23\t3\t48\t1\tchr1\t{HAIRPIN}\n");
    let bed = "chr1\t2\t50\tmismatches=1\t956\t.\t2\t50\t0\t2\t23,22\t0,26\n";
    let gff3 = "##gff-version 3\n##sequence-region chr1 1 52\nchr1\tpalindrome-finder\tinverted_repeat\t3\t50\t.\t.\t.\t\
                left_arm=23;gap=3;right_arm=22;mismatches=1\n";
    let drawing = "\
chr1 2..49: arms 23 and 22, gap 3, mismatches 1
 2 GATTACAGGCTCAGTCCATGACC 24
   ||||||||||| |||||||||||
49 CTAATGTCCGA-TCAGGTACTGG 28

";
    for (format, file, expected) in [
        ("tsv", "out.txt", &*table),
        ("bed", "out.bed", bed),
        ("gff3", "out.GFF", gff3),
        ("alignment", "out.aln", drawing),
    ] {
        assert_eq!(
            scratch.output(&format!("wfa -i in.fa --format {format}")),
            expected
        );
        scratch.output(&format!("wfa -i in.fa -o {file}"));
        assert_eq!(scratch.read(file), expected);
    }
    scratch.output("wfa -i in.fa --format tsv -o out.bed");
    assert_eq!(scratch.read("out.bed"), table);
}

#[test]
fn gff3_escapes_the_name() {
    let gff3 = with_hairpin("#a;b=é%|1").output("wfa -i in.fa --format gff3");
    assert!(gff3.contains("\n%23a%3Bb%3D%C3%A9%25|1\t"), "{gff3}");
}

#[test]
fn a_long_stem_is_drawn_on_several_lines() {
    let fasta = format!(">s\n{}GTTTA{}\n", "A".repeat(60) + "CA", "T".repeat(60));
    let scratch = with_files(&[("in.fa", &fasta)]);
    let drawing = scratch.output("fixed-mismatch -i in.fa -l 62 -g 3 -m 1 --format alignment");
    let [above, bonds, below] = ["A", "|", "T"].map(|symbol| symbol.repeat(60));
    let expected = format!(
        "s 0..126: arms 62 and 62, gap 3, mismatches 1\n  \
         0 {above} 59\n    {bonds}\n126 {below} 67\n\n 60 CA 61\n     |\n 66 AT 65\n\n"
    );
    assert!(drawing.contains(&expected), "{drawing}");
}

#[test]
fn every_spelling_and_order_gives_the_same_table() {
    let scratch = with_hairpin("s");
    let spellings = [
        [
            "fixed-mismatch --input in.fa --length 6 --gap 9 --mismatch 1",
            "exact-match -i in.fa --fgz --len 6 -g 9 --mismatches 1",
            "-i in.fa --fa --fq -l 6 -g 0 --max-cpu 1 fixed-mismatch -g 9 -m 1 -o -",
        ],
        [
            "wfa -i in.fa --min-length 6 --match-bonus 2 --mismatch-penalty 5 --x-drop 9 --mismatch-proportion 0.1",
            "wfa -i in.fa --fqgz -l 6 -b 2 -p 5 -x 9 -m 0.1",
            "--format tsv -l 6 wfa -i in.fa --match 2 --mismatch 5 -x 9 -m .1",
        ],
    ];
    for same in spellings {
        let [first, rest @ ..] = same.map(|arguments| scratch.output(arguments));
        assert!(first.lines().count() > 1);
        assert_eq!(rest, [first.clone(), first]);
    }
}

#[test]
fn ambiguous_codes_pair_only_on_request() {
    let scratch = with_files(&[("in.fa", ">s\nAAAAGRAuYCAAAA\n")]);
    let search = "fixed-mismatch -i in.fa -l 3 -g 0 -m 0";
    assert_eq!(scratch.output(search), HEADER);
    let table = scratch.output(&format!("--iupac {search}"));
    assert_eq!(table, format!("{HEADER}4\t9\t3\t0\t6\t0\ts\tGRAuYC\n"));
}

#[test]
fn a_bad_setting_is_refused_with_its_flag_and_range() {
    let scratch = with_files(&[]);
    for (arguments, flag, range) in [
        ("wfa -l 0", "--length", "from 1 to"),
        ("-g -1 wfa", "--gap", "from 0 to"),
        (
            "fixed-mismatch -m 0.05",
            "--mismatch",
            "whole number from 0 to",
        ),
        (
            "wfa --min-gap 4",
            "--min-gap",
            "no more than the widest gap",
        ),
        ("wfa --mask upper", "--mask", "lower, simple"),
        ("wfa -m 5", "--mismatch-proportion", "from 0 to 1"),
        ("wfa -m NaN", "--mismatch-proportion", "from 0 to 1"),
        ("wfa -b 0", "--match-bonus", "from 1 to"),
        ("wfa -p -4", "--mismatch-penalty", "from 1 to"),
        ("wfa -x 1e30", "--x-drop", "from 0 to"),
        ("wfa --max-cpu many", "--max-cpu", "0 or more"),
    ] {
        let message = messages(&scratch, arguments, 2);
        assert!(
            message.contains(flag) && message.contains(range),
            "{message}"
        );
    }
}

#[test]
fn a_failed_search_spoils_no_file() {
    let broken = format!("@a\n{HAIRPIN}\n+\nIII\n");
    let scratch = with_files(&[("in.fq", &broken), ("out.tsv", "older")]);
    assert!(messages(&scratch, "wfa -i in.fq -o out.tsv", 1).contains("in.fq"));
    assert!(messages(&scratch, "wfa -i out.tsv -o out.tsv", 1).contains("also the input"));
    assert_eq!(scratch.read("out.tsv"), "older");
}

#[test]
fn each_format_follows_a_hit_round_the_origin() {
    let (first, last) = HAIRPIN.split_at(10);
    let scratch = with_files(&[("in.fa", &format!(">p\n{last}AAAAAA{first}\n"))]);
    let written = |format| scratch.output(&format!("--circular wfa -i in.fa --format {format}"));
    assert_eq!(
        written("tsv"),
        format!("{HEADER}44\t91\t23\t3\t48\t1\tp\t{HAIRPIN}\n")
    );
    assert!(written("bed").starts_with("p\t44\t92\t"));
    let gff3 = "##gff-version 3\n##sequence-region p 1 54\n\
                p\tpalindrome-finder\tregion\t1\t54\t.\t.\t.\tID=p;Is_circular=true\n\
                p\tpalindrome-finder\tinverted_repeat\t45\t92\t";
    assert!(written("gff3").starts_with(gff3));
    let stem =
        "44 GATTACAGGCTCAGTCCATGACC 66\n   ||||||||||| |||||||||||\n91 CTAATGTCCGA-TCAGGTACTGG 70";
    assert!(written("alignment").contains(stem));
}

#[test]
fn a_wobble_pair_is_drawn_as_a_pair_and_a_masked_one_is_not() {
    let scratch = with_files(&[("in.fa", ">s\nGGGcACAUUAUGUGUCC\n")]);
    let search = "fixed-mismatch -i in.fa -l 6 -g 5 -m 1 --wobble --min-gap 4 --format alignment";
    let drawing = scratch.output(&format!("--mask simple {search} --mask LOWER"));
    assert!(
        drawing.contains(" 0 GGGcAC 5\n   ||| ||\n16 CCUGUG 11"),
        "{drawing}"
    );
}

#[test]
fn masking_all_of_a_record_gets_a_warning() {
    let scratch = with_files(&[("in.fa", &format!(">s\n{}\n", HAIRPIN.to_lowercase()))]);
    let message = messages(&scratch, "wfa -i in.fa --mask lower,simple", 0);
    assert!(message.contains("s is all in lower case"), "{message}");
}

#[test]
fn a_name_is_never_read_as_a_comment_or_a_formula() {
    for (name, file, written) in [
        ("#12", "out.bed", "%2312\t"),
        ("track", "out.bed", "%74rack\t"),
        ("browser2", "out.bed", "%62rowser2\t"),
        ("=1+1", "out.tsv", "\t'=1+1\t"),
        ("'@a", "out.tsv", "\t''@a\t"),
    ] {
        let scratch = with_hairpin(name);
        let message = messages(&scratch, &format!("wfa -i in.fa -o {file}"), 0);
        assert!(message.contains(name), "{message}");
        assert!(scratch.read(file).contains(written), "{name}");
    }
}
