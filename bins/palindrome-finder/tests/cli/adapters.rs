//! The `adapters` subcommand.

use strandkit_harness::Folder;

use crate::{messages, with_files};

const TOP: &str = "AATGTACTTCGTTCAGTTACGTATTGCT";
const TOP_REVERSED: &str = "AGCAATACGTAACTGAACGAAGTACATT";
const HEADER: &str =
    "Ref name\tQuery name\tCigar\tScore\tQuery index\tRef index\tRef start\tStrand\tLocation\n";

fn scratch(reads: &str) -> Folder {
    with_files(&[("reads", reads), ("a.fa", &format!(">top\n{TOP}\n"))])
}

fn fastq(title: &str, bases: &str) -> String {
    format!("@{title}\n{bases}\n+\n{}\n", qualities(bases))
}

/// Qualities that follow the bases, so that a piece must be cut from both at the same place.
fn qualities(bases: &str) -> String {
    bases.to_uppercase().replace('G', "5")
}

/// An adapter at the start, and its other strand at 228..256.
fn chimera() -> String {
    let (first, second) = ("c".repeat(200), "G".repeat(300));
    format!(">r\n{TOP}{first}{TOP_REVERSED}{second}\n")
}

#[test]
fn a_row_gives_the_alignment_and_its_place() {
    let scratch = scratch(">r x=1\nCCCCCAATGTACTTCGATCAGTTACGTATTGCTCCCCC\n>empty\n");
    let row = "r\ttop\t11=1X16=\t26\t28\t33\t5\t+\tstart\n";
    let table = scratch.output("adapters -i reads -a a.fa -c 20");
    assert_eq!(table, format!("{HEADER}{row}"));
    assert_eq!(
        scratch.output("-i reads --fa adapters -a a.fa -l 28"),
        table
    );
    assert_eq!(scratch.output("adapters -i reads -a a.fa -c 27"), HEADER);
}

#[test]
fn options_choose_strands_and_locations() {
    let scratch = scratch(&chimera());
    let rows = |options: &str| {
        let table = scratch.output(&format!("adapters -i reads -a a.fa {options}"));
        table.strip_prefix(HEADER).unwrap().to_owned()
    };
    let start = "r\ttop\t28=\t28\t28\t28\t0\t+\tstart\n";
    let middle = "r\ttop\t28=\t28\t28\t256\t228\t-\tmiddle\n";
    assert_eq!(rows(""), [start, middle].concat());
    assert_eq!(rows("--only-forward"), start);
    assert_eq!(rows("--remove-t"), middle);
    assert_eq!(rows("--remove-t --end-size 228"), middle);
    assert_eq!(rows("--remove-t --end-size 229"), "");
}

#[test]
fn built_in_adapters_need_no_options() {
    let table = scratch(&chimera()).output("adapters -i reads");
    assert!(table.contains("r\tSQK-NSK007_Y_Top\t28=\t28\t28\t256\t228\t-\tmiddle\n"));
}

#[test]
fn clean_reads_keep_their_bytes() {
    let odd_fastq = "@a  {\"z\": 1.50}\tcafé\nACgu\nNN\n+a  {\"z\": 1.50}\tcafé\n@+II\nII\n";
    let odd_fasta = format!(">a  count=1;\nACG\nTacgtn\n>b\n{TOP}\n>c\nAC\nGT\nA\n");
    let chimera_fastq = fastq("r", chimera().lines().nth(1).unwrap());
    for (clean, chimera) in [(odd_fastq, chimera_fastq), (&odd_fasta, chimera())] {
        let scratch = scratch(&[clean, &chimera, clean].concat());
        let written = scratch.output("adapters -i reads -o hits.tsv --clean-reads -");
        assert_eq!(written, clean.repeat(2));
    }
}

#[test]
fn split_cuts_bases_and_qualities_and_keeps_the_title() {
    let (first, second) = (TOP.to_owned() + &"c".repeat(200), "GA".repeat(150));
    let read = fastq("r ch=7", &format!("{first}{TOP_REVERSED}{TOP}{second}"));
    let scratch = scratch(&[read, fastq("s", "ACGT")].concat());
    scratch.output("adapters -i reads -a a.fa --clean-reads clean --split");
    let pieces = [fastq("r_1 ch=7", &first), fastq("r_2 ch=7", &second)];
    assert_eq!(scratch.read("clean"), pieces.concat() + &fastq("s", "ACGT"));
}

#[test]
fn split_recounts_base_modifications() {
    let side = "C".repeat(200);
    let tags = "\tMM:Z:C+m?,3,300;\tML:B:C,200,100\tmv:B:c,5\tMN:i:428";
    let scratch = scratch(&fastq(&format!("r{tags}"), &format!("{side}{TOP}{side}")));
    let clean = scratch.output("adapters -i reads -a a.fa -o hits --clean-reads - --split");
    let first = fastq("r_1\tMM:Z:C+m?,3;\tML:B:C,200\tMN:i:200", &side);
    let second = fastq("r_2\tMM:Z:C+m?,99;\tML:B:C,100\tMN:i:200", &side);
    assert_eq!(clean, first + &second);
}

#[test]
fn a_name_that_reads_as_a_formula_is_kept_and_warned_of() {
    let run = scratch(&format!(">=1+1\n{TOP}\n")).run("adapters -i reads -a a.fa");
    assert!(run.stdout.contains("\n=1+1\t") && run.stderr.contains("`=1+1`"));
}

#[test]
fn a_megabase_read_keeps_its_turn_with_any_threads() {
    let (first, second) = ("C".repeat(700_000), "G".repeat(300_000));
    let short = fastq("short", TOP);
    let long = fastq("long", &format!("{first}{TOP}{second}"));
    let scratch = scratch(&[&*short, &long, &short].concat());
    let short_row = "short\ttop\t28=\t28\t28\t28\t0\t+\tstart\n";
    let long_row = "long\ttop\t28=\t28\t28\t700028\t700000\t+\tmiddle\n";
    let pieces = [fastq("long_1", &first), fastq("long_2", &second)].concat();
    for threads in [1, 3] {
        let run = scratch.run(&format!(
            "adapters -i reads -a a.fa --only-forward --clean-reads clean --split --max-cpu {threads}"
        ));
        assert!(
            run.stderr
                .contains("record long: this read has a middle hit, but chance")
        );
        assert_eq!(
            run.stdout,
            [HEADER, short_row, long_row, short_row].concat()
        );
        assert!(scratch.read("clean") == [&*short, &pieces, &short].concat());
    }
}

#[test]
fn a_list_saved_on_windows_reads_like_a_clean_one() {
    let scratch = scratch(&chimera());
    let text = format!("\u{feff}>top \r\n{}\r\n\r\n", TOP.to_lowercase());
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(scratch.path("saved.txt"), utf16).unwrap();
    assert_eq!(
        scratch.output("adapters -i reads -a saved.txt"),
        scratch.output("adapters -i reads -a a.fa")
    );
}

#[test]
fn a_cutoff_within_noise_warns_and_still_searches() {
    let output = scratch(&chimera()).run("adapters -i reads -c 11");
    let warning = output.stderr;
    assert!(warning.contains("by chance") && warning.contains("raise the score cutoff"));
    assert!(output.status == 0 && output.stdout.len() > HEADER.len());
}

#[test]
fn bad_settings_and_lists_are_refused_by_name() {
    let scratch = scratch(&chimera());
    std::fs::write(scratch.path("gapped.fa"), ">a\nACGT\n>b\nAC-GT\n").unwrap();
    std::fs::write(scratch.path("empty.fa"), "").unwrap();
    for (options, status, words) in [
        ("-c 0", 2, ["--score-cutoff", "from 1 to 4096"]),
        ("-c -3", 2, ["--score-cutoff", "from 1 to 4096"]),
        ("-c 51", 2, ["--score-cutoff", "from 1 to 50"]),
        ("--end-size x", 2, ["--end-size", "from 0 to"]),
        ("-l 40", 2, ["--longest-adapter", "Rapid_adapter has 50"]),
        ("--split", 2, ["--clean-reads", "required"]),
        ("--clean-reads -", 2, ["standard output", "--output"]),
        ("-a - -i -", 2, ["standard input", "--input"]),
        ("-a gapped.fa", 1, ["gapped.fa, line 3", "'-' at base 3"]),
        ("-a empty.fa", 1, ["empty.fa", "no adapters"]),
    ] {
        let message = messages(&scratch, &format!("adapters -i reads {options}"), status);
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn no_input_is_overwritten() {
    let scratch = scratch(&chimera());
    for options in ["--clean-reads reads", "-o a.fa", "-o x --clean-reads x"] {
        let output = scratch.run(&format!("adapters -i reads -a a.fa {options}"));
        assert_ne!(output.status, 0, "{options}");
    }
    assert_eq!(scratch.read("reads"), chimera());
    assert_eq!(scratch.read("a.fa"), format!(">top\n{TOP}\n"));
}

#[test]
fn a_failed_run_leaves_older_files_and_no_new_ones() {
    let scratch = scratch(&(fastq("whole", TOP) + "@cut\nACGT\n+\nII"));
    std::fs::write(scratch.path("hits.tsv"), "older").unwrap();
    let message = messages(
        &scratch,
        "adapters -i reads -o hits.tsv --clean-reads clean",
        1,
    );
    assert!(message.contains("record cut"), "{message}");
    assert_eq!(scratch.read("hits.tsv"), "older");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 3);
}
