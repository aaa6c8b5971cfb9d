//! The command, and through it the options that it shares with `obigrep`.

mod orientation;

use strandkit_harness::{Folder, Run};

const READ: &str = "@a count=2;\nAACGu\n+\nabcde\n";
const TURNED: &str = "@a {\"count\":2}\nacgtt\n+\nedcba\n";

/// A scratch folder with the two mates of one pair.
fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_obicomplement"))
        .with("1.fa", ">a/1\nAAC\n")
        .with("2.fa", ">a/2\nGGT\n")
}

fn with_variable(arguments: &str, name: &str, value: &str) -> Run {
    let folder = folder();
    let mut command = folder.command(arguments.split_whitespace());
    Run::of(command.env(name, value), READ.as_bytes())
}

#[test]
fn flags_choose_the_output() {
    for (arguments, expected) in [
        ("", TURNED),
        (
            "--force-one-cpu --batch-size 5 --batch-size-max 1 --batch-mem 1K --no-order",
            TURNED,
        ),
        ("--max-cpu 9 --max-cpu 0 --no-prog -o - -", TURNED),
        ("--verbatim", "@a count=2;\naCGTT\n+\nedcba\n"),
        ("--fasta-out -O", ">a count=2; \nacgtt\n"),
        (
            "--input-json-header --fasta-output",
            ">a {\"definition\":\"count=2;\"}\nacgtt\n",
        ),
    ] {
        let run = folder().pipe(arguments, READ);
        let outcome = (run.status, &*run.stdout, &*run.stderr);
        assert_eq!(outcome, (0, expected, ""), "{arguments}");
    }
}

#[test]
fn variables_stand_for_flags() {
    for (name, value, qualities) in [
        ("OBISOLEXA", "true", "FEDCB\n"),
        ("OBISSOLEXA", "1", "FEDCB\n"),
        ("OBISOLEXA", "false", "edcba\n"),
        ("OBIMAXCPU", "", "edcba\n"),
    ] {
        let run = with_variable("", name, value);
        assert!(run.stdout.ends_with(qualities), "{name}={value}");
    }
    with_variable("", "OBIMAXCPU", "many").assert_fails(2, &["OBIMAXCPU is 'many'"]);
}

#[test]
fn both_mates_are_turned_into_files_of_their_own() {
    let folder = folder();
    folder.output("1.fa --paired-with 2.fa -o out.v1.fa");
    let written = ["out_R1.v1.fa", "out_R2.v1.fa"].map(|name| folder.read(name));
    assert_eq!(written, [">a/1 \ngtt\n", ">a/2 \nacc\n"]);
}

#[test]
fn inosine_and_unknown_bases_become_n() {
    let bases = "ACIGG?Ti".repeat(5);
    let run = folder().pipe("", format!(">a\n{bases}\n"));
    assert_eq!(run.stdout, format!(">a \n{}\n", "nanccngt".repeat(5)));
}

#[test]
fn each_run_ends_with_its_status_and_message() {
    let folder = folder();
    for (arguments, expected_status, words) in [
        (
            "1.fa --paired-with 2.fa",
            0,
            "warning: only the first mates are written; give --out",
        ),
        ("1.fa --pprof-mutex 3", 0, "warning: --pprof-mutex"),
        (
            "1.fa -o out.xz",
            0,
            "warning: out.xz will not be in xz format",
        ),
        ("1.fa --pprof", 0, "profile: write"),
        ("1.fa --debug", 0, "debug: "),
        ("absent.fa", 1, "absent.fa"),
        ("1.fa -o ./1.fa", 1, "is also the input"),
        (". -o 2.fa", 1, "is also the input"),
        ("1.fa -o absent/out.fa", 1, "create the folder"),
        ("1.fa --fastq", 1, "1.fa, line 1"),
        ("--paired-with -", 2, "standard input"),
        ("--orient ACZ", 2, "'Z' at character 3"),
        ("--orient-error 1", 2, "--orient"),
        ("--batch-mem lots", 2, "128K"),
        ("--fasta --fastq", 2, "cannot be used with"),
    ] {
        let run = folder.run(arguments);
        assert!(
            run.status == expected_status && run.stderr.contains(words),
            "{arguments}: {run:?}"
        );
    }
}

#[test]
fn warnings_can_be_silenced() {
    assert_eq!(folder().output("--pprof-mutex 3 --silent-warning"), "");
    let run = with_variable("--pprof-mutex 3", "OBIWARNING", "true");
    assert_eq!((run.status, &*run.stderr), (0, ""));
}

#[test]
fn help_has_three_spellings_and_ends_with_examples() {
    for flag in ["-h", "-?", "--help"] {
        assert!(folder().output(flag).contains("\nExamples:\n"), "{flag}");
    }
}
