//! The command, and through it the options that it shares with `obigrep`.

use std::fs;

use snapbox::cmd::Command;

const READ: &str = "@a count=2;\nAACGu\n+\nabcde\n";
const TURNED: &str = "@a {\"count\":2}\nacgtt\n+\nedcba\n";

fn obicomplement(arguments: &str) -> Command {
    Command::new(env!("CARGO_BIN_EXE_obicomplement")).args(arguments.split_whitespace())
}

/// The status and standard error of a run.
fn complaint(command: Command) -> (i32, String) {
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn folder_with_mates() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("1.fa"), ">a/1\nAAC\n").unwrap();
    fs::write(folder.path().join("2.fa"), ">a/2\nGGT\n").unwrap();
    folder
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
        let output = obicomplement(arguments).stdin(READ).output().unwrap();
        assert_eq!(
            String::from_utf8(output.stdout).unwrap(),
            expected,
            "{arguments}"
        );
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{arguments}"
        );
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
        let output = obicomplement("")
            .env(name, value)
            .stdin(READ)
            .output()
            .unwrap();
        assert!(
            output.stdout.ends_with(qualities.as_bytes()),
            "{name}={value}"
        );
    }
    let (status, message) = complaint(obicomplement("").env("OBIMAXCPU", "many").stdin(READ));
    assert!(
        status == 2 && message.contains("OBIMAXCPU is 'many'"),
        "{message}"
    );
}

#[test]
fn both_mates_are_turned_into_files_of_their_own() {
    let folder = folder_with_mates();
    obicomplement("1.fa --paired-with 2.fa -o out.v1.fa")
        .current_dir(&folder)
        .assert()
        .success();
    let written =
        ["out_R1.v1.fa", "out_R2.v1.fa"].map(|name| fs::read(folder.path().join(name)).unwrap());
    assert_eq!(written, [b">a/1 \ngtt\n", b">a/2 \nacc\n"]);
}

#[test]
fn each_run_ends_with_its_status_and_message() {
    let folder = folder_with_mates();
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
        ("--batch-mem lots", 2, "128K"),
        ("--fasta --fastq", 2, "cannot be used with"),
    ] {
        let (status, message) = complaint(obicomplement(arguments).current_dir(&folder));
        assert!(
            status == expected_status && message.contains(words),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn warnings_can_be_silenced() {
    let run = |flag| obicomplement("--pprof-mutex 3").args(flag).stdin(READ);
    assert_eq!(complaint(run(Some("--silent-warning"))), (0, String::new()));
    assert_eq!(
        complaint(run(None).env("OBIWARNING", "true")),
        (0, String::new())
    );
}

#[test]
fn help_has_three_spellings_and_ends_with_examples() {
    for flag in ["-h", "-?", "--help"] {
        obicomplement(flag)
            .assert()
            .success()
            .stdout_eq("...\nExamples:\n...\n");
    }
}
