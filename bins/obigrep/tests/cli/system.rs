//! Files, links, signals and limits, as Linux has them.

use std::fs;
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::{Command, Stdio};

use strandkit_harness::{Folder, Run, ids};

use crate::{OBIGREP, READS, folder};

/// A line of shell, in which `$0` is the command.
fn shell(folder: &Folder, line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line, OBIGREP]);
    command.current_dir(folder.root());
    command
}

#[test]
fn a_file_reached_twice_is_read_once() {
    let folder = folder()
        .with("run/a.fa", ">a\nA\n")
        .with("run/b.fa", ">b\nA\n");
    symlink("a.fa", folder.path("run/latest.fa")).unwrap();
    symlink("gone", folder.path("run/lane2")).unwrap();
    let run = folder.run("run/b.fa run");
    assert_eq!((run.status, &*ids(&run.stdout)), (0, "b a"));
    for warning in ["b.fa is among", "latest.fa is among", "lane2 is a link to"] {
        assert_eq!(run.stderr.matches(warning).count(), 1, "{run:?}");
    }
}

#[test]
fn a_folder_that_cannot_be_searched_is_an_error() {
    use std::os::unix::process::CommandExt;
    const NOBODY: u32 = 65534;
    let folder = folder()
        .with("runs/a.fa", READS)
        .with("runs/shut/lane/b.fa", READS);
    let set_mode =
        |name, mode| fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode));
    // Root may search any folder, so the command runs as another user, from where that one can.
    let copy = shell(&folder, "cp \"$0\" obigrep && chmod -R a+rX .").status();
    assert!(copy.unwrap().success());
    let mut command = shell(&folder, "./obigrep runs");
    if folder.root().metadata().unwrap().uid() == 0 {
        command.uid(NOBODY);
    }
    set_mode("runs/shut", 0o444).unwrap();
    let run = Run::of(&mut command, b"");
    set_mode("runs/shut", 0o755).unwrap();
    run.assert_fails(1, &["runs/shut/lane"]);
}

#[test]
fn a_standard_stream_that_is_open_the_wrong_way_is_an_error() {
    let folder = folder();
    let run = |line| Run::of(&mut shell(&folder, line), b"");
    run("$0 reads.fasta 1< taxa.csv").assert_fails(1, &["standard output"]);
    run("$0 0>> reads.fasta").assert_fails(1, &["standard input"]);
}

#[test]
fn an_older_output_is_replaced_and_keeps_its_group_and_mode() {
    let folder = folder().with("kept", "old");
    let path = folder.path("kept");
    // Only root can give it any group.
    _ = chown(&path, None, Some(4321));
    fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    let access = || path.metadata().map(|it| (it.gid(), it.mode())).unwrap();
    let before = access();
    folder.output("--verbatim reads.fasta -o /proc/self/cwd/kept");
    assert_eq!((folder.read("kept"), access()), (READS.into(), before));
}

/// Sends a signal while the output is being written, and gives whether the run then succeeded.
fn survives(folder: &Folder, setup: &str, signal: &str) -> bool {
    let line = format!("ulimit -c 0; {setup}; exec $0 -o kept");
    let mut child = shell(folder, &line).stdin(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // More than a pipe holds, so the command is past its start.
    stdin.write_all(READS.repeat(9000).as_bytes()).unwrap();
    let kill = format!("kill -{signal} {}", child.id());
    assert!(shell(folder, &kill).status().unwrap().success());
    if !setup.starts_with("trap") {
        child.wait().unwrap();
    }
    drop(stdin);
    child.wait().unwrap().success()
}

#[test]
fn a_schedulers_signal_leaves_no_file_and_an_ignored_one_does_nothing() {
    let folder = Folder::new(OBIGREP);
    for signal in ["USR1", "USR2", "ALRM"] {
        assert!(!survives(&folder, ":", signal));
        assert!(folder.listing().is_empty(), "{signal}");
    }
    assert!(survives(&folder, "trap '' INT", "INT"));
}

#[test]
fn a_small_job_runs_under_any_cap_on_addresses() {
    let folder = folder().with("many.fasta", READS.repeat(1500));
    for megabytes in (130..230).step_by(6) {
        let line = format!("ulimit -v {megabytes}000; exec $0 --max-cpu 2 many.fasta -o kept.gz");
        let run = Run::of(&mut shell(&folder, &line), b"");
        assert_eq!(run.status, 0, "{megabytes}: {run:?}");
    }
}

#[test]
fn running_out_of_memory_is_an_error_that_names_the_file() {
    let long = "x".repeat(12 << 20);
    let folder = folder()
        .with("title.fasta", format!(">a {long}\nA\n"))
        .with("row.csv", format!("id,sequence,note\na,A,{long}\n"))
        .with("ids.txt", format!("{}\n", &long[..999]).repeat(40_000))
        .with("table.csv", format!("{}{long}{long}\n", crate::TAXA));
    for (arguments, file) in [
        ("title.fasta", "title.fasta"),
        ("row.csv", "row.csv"),
        ("reads.fasta --id-list ids.txt", "ids.txt"),
        ("reads.fasta -t table.csv", "table.csv"),
    ] {
        let line = format!("ulimit -d 30000; exec $0 --max-cpu 1 {arguments}");
        Run::of(&mut shell(&folder, &line), b"").assert_fails(1, &[file, "out of memory"]);
    }
}
