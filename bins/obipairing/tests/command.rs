//! The command as a user runs it. Expected records are those of OBITools 4.4.45, where it has any.

use strandkit_harness::Folder;

const FILES: &str = "-F R1.fastq -R R2.fastq";
const CORE: &str = "AACCATTTTACGGAGGATACCAAATTCCTCCTTATT";
const CORE_REVERSED: &str = "AATAAGGAGGAATTTGGTATCCTCCGTAAAATGGTT";

fn fastq(title: &str, bases: &str, quality: &str) -> String {
    format!("@{title}\n{bases}\n+\n{}\n", quality.repeat(bases.len()))
}

fn folder(forward: &str, reverse: &str) -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obipairing"))
        .with("R1.fastq", forward)
        .with("R2.fastq", reverse)
}

/// One pair that overlaps without a mismatch, with five more bases at each end.
fn clean_pair(title: &str) -> Folder {
    folder(
        &fastq(title, &format!("GGGGG{CORE}"), "I"),
        &fastq("a/2", &format!("GGGGG{CORE_REVERSED}"), "5"),
    )
}

fn title(output: &str) -> &str {
    output.lines().next().unwrap()
}

#[test]
fn a_mismatch_of_equal_qualities_gives_the_code_for_both_bases() {
    let forward = format!("GGGGG{}", CORE.replacen("GGAT", "GTAT", 1));
    let reverse = format!("GGGGG{CORE_REVERSED}");
    let folder = folder(&fastq("a", &forward, "I"), &fastq("a", &reverse, "I"));
    let expected = concat!(
        r#"@a {"ali_dir":"left","ali_length":36,"mode":"alignment","pairing_fast_count":29,"#,
        r#""pairing_fast_overlap":36,"pairing_fast_score":0.879,"#,
        r#""pairing_mismatches":{"(T:40)->(G:40)":21},"score":2983,"score_norm":0.972,"#,
        r#""seq_a_single":5,"seq_ab_match":35,"seq_b_single":5}"#,
        "\ngggggaaccattttacggagkataccaaattcctccttattccccc\n+\n",
        "IIIIIqqqqqqqqqqqqqqqIqqqqqqqqqqqqqqqqqqqqIIIII\n",
    );
    assert_eq!(folder.output(FILES), expected);
}

#[test]
fn annotations_of_the_forward_read_are_kept_in_order() {
    let titles = [
        (
            "a/1 1:N:0:ACGT",
            r#"@a/1 {"definition":"1:N:0:ACGT","mode":"alignment"}"#,
        ),
        (
            r#"a/1 {"Z":1,"a":2,"m":3,"mode":"old","n":4}"#,
            r#"@a/1 {"Z":1,"a":2,"m":3,"mode":"alignment","n":4}"#,
        ),
    ];
    for (given, expected) in titles {
        let output = clean_pair(given).output(&format!("{FILES} -S --exact-mode"));
        assert_eq!(title(&output), expected);
    }
}

#[test]
fn every_output_format_has_the_annotations() {
    let folder = clean_pair("a/1");
    let output = |flag: &str| folder.output(&format!("{FILES} -S --exact-mode {flag}"));
    let bases = format!("ggggg{}ccccc", CORE.to_lowercase());
    assert_eq!(
        output("--fasta-output"),
        format!(">a/1 {{\"mode\":\"alignment\"}}\n{bases}\n")
    );
    assert!(output("-O").starts_with("@a/1 mode=alignment;"));
    let json = output("--json-output");
    assert!(json.contains(r#""mode": "alignment""#) && json.contains(&bases));
}

#[test]
fn qualities_are_written_if_either_mate_has_them() {
    let (fasta, fastq) = (">a\nACAC\n", fastq("a", "TTC", "5"));
    let output = |forward, reverse| folder(forward, reverse).output(&format!("{FILES} -S"));
    assert_eq!(
        output(fasta, fasta),
        ">a {\"mode\":\"join\"}\nacac..........gtgt\n"
    );
    assert!(output(fasta, &fastq).ends_with("\nacac..........gaa\n+\nIIII!!!!!!!!!!555\n"));
    assert!(output(&fastq, fasta).ends_with("\nttc..........gtgt\n+\n555!!!!!!!!!!IIII\n"));
}

#[test]
fn overhangs_are_trimmed_on_request() {
    let folder = folder(
        &fastq("a", &format!("{CORE}AGATCGG"), "I"),
        &fastq("a", &format!("{CORE_REVERSED}AGATC"), "I"),
    );
    let bases = |flags: &str| {
        let output = folder.output(&format!("{FILES} {flags}"));
        output.lines().nth(1).unwrap().to_uppercase()
    };
    assert_eq!(bases(""), format!("GATCT{CORE}AGATCGG"));
    assert_eq!(bases("--trim-overhangs"), CORE);
}

#[test]
fn batches_and_threads_change_neither_records_nor_counts() {
    let noisy = CORE.replace("TTTT", "TGGT").replace("CAAA", "CGGA");
    let reads = [CORE, &noisy, "ACACACAC", &CORE.replace("GGAT", "GTAT")];
    let forward = (0..200).map(|n| fastq(&format!("r{n}"), reads[n % 4], "I"));
    let reverse = (0..200).map(|n| fastq(&format!("r{n}"), CORE_REVERSED, "5"));
    let folder = folder(&forward.collect::<String>(), &reverse.collect::<String>());
    let flags = format!("{FILES} --fast-absolute --report counts.csv");
    let whole = folder.output(&flags);
    let counts = folder.read("counts.csv");
    assert_eq!(
        counts,
        "outcome,pairs\nmerged,100\nshort_overlap,50\nlow_identity,50\n"
    );
    assert_eq!(
        folder.output(&format!("{flags} --batch-size-max 3 --max-cpu 3")),
        whole
    );
    assert_eq!(folder.read("counts.csv"), counts);
}

#[test]
fn empty_files_give_a_report_of_zeros() {
    let folder = folder("", "");
    assert_eq!(folder.output(&format!("{FILES} --report counts.csv")), "");
    assert!(
        folder
            .read("counts.csv")
            .ends_with("merged,0\nshort_overlap,0\nlow_identity,0\n")
    );
}

#[test]
fn a_mate_past_the_limit_is_refused_and_nothing_is_written() {
    let short = fastq("a", CORE, "I");
    let run = |len| {
        let folder = folder(&short, &fastq("a", &"C".repeat(len), "I"));
        let run = folder.run(&format!("{FILES} -o out.fastq --report counts.csv"));
        (run, folder.listing().len())
    };
    assert_eq!(run(10_000).1, 4);
    let (refused, files) = run(10_001);
    refused.assert_fails(1, &["R2.fastq", "line 1", "10001 bases", "10000"]);
    assert_eq!(files, 2);
}

#[test]
fn mates_must_be_in_step() {
    let read = |id| fastq(id, CORE, "I");
    let shifted = folder(&read("first"), &read("second"));
    shifted.run(FILES).assert_fails(1, &["first", "second"]);
    assert!(
        shifted
            .output(&format!("{FILES} --no-pair-check"))
            .starts_with("@first ")
    );
    let unequal = folder(&read("a"), &(read("a") + &read("b")));
    unequal
        .run(FILES)
        .assert_fails(1, &["R1.fastq", "R2.fastq"]);
}

#[test]
fn wrong_usage_names_the_flag() {
    let folder = clean_pair("a/1");
    for (flag, value) in [
        ("--gap-penalty", "-1"),
        ("--gap-penalty", "inf"),
        ("--penalty-scale", "-0.5"),
        ("--delta", "-2"),
        ("--min-identity", "NaN"),
    ] {
        folder
            .run(&format!("{FILES} {flag} {value}"))
            .assert_fails(2, &[flag, value]);
    }
    folder
        .run("-F R1.fastq")
        .assert_fails(2, &["--reverse-reads"]);
    folder.run("-F - -R -").assert_fails(2, &["standard input"]);
}

#[test]
fn a_percentage_for_a_share_warns() {
    let run = clean_pair("a/1").run(&format!("{FILES} -X 90"));
    assert!(
        run.status == 0 && run.stderr.contains("from 0 to 1"),
        "{run:?}"
    );
}

#[test]
fn the_report_never_replaces_an_input() {
    let folder = clean_pair("a/1");
    let before = folder.read("R2.fastq");
    assert_ne!(folder.run(&format!("{FILES} --report R2.fastq")).status, 0);
    assert_eq!(folder.read("R2.fastq"), before);
}

#[test]
fn shortened_flags_keep_their_meaning_in_obitools() {
    let folder = clean_pair("a/1");
    assert_eq!(
        folder.output("--forw R1.fastq --re R2.fastq"),
        folder.output(FILES)
    );
}
