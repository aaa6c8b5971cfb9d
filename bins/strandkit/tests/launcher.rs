//! `strandkit`, run as a user runs it.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::process::Command;

use strandkit_harness::{Folder, Run};

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_strandkit")).with("reads.fasta", ">a\nAACG\n>b\nA\n")
}

#[test]
fn every_command_of_the_workspace_is_held_and_listed() {
    let (folder, commands) = (folder(), concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let help = folder.output("--help");
    for entry in fs::read_dir(commands).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name != "strandkit" {
            assert!(help.contains(&format!("\n  {name} ")), "{name}");
            let version = folder.output(&format!("{name} --version"));
            assert!(version.starts_with(&format!("{name} ")), "{version}");
        }
    }
}

#[test]
fn a_command_runs_by_argument_and_by_link_alike() {
    let folder = folder();
    assert_eq!(folder.output("obigrep -l 2 reads.fasta"), ">a \naacg\n");
    folder.output("link new/bin");
    let mut linked = Command::new(folder.path("new/bin/obigrep"));
    let run = Run::of(linked.args(["-l", "2"]), b">a\nAACG\n>b\nA\n");
    assert_eq!(run.stdout, ">a \naacg\n");
    let missing = folder.run("obigrep missing.fasta");
    missing.assert_fails(1, &["obigrep: error: missing.fasta"]);
    folder.run("obigrap").assert_fails(2, &["obigrep"]);
}

#[test]
fn another_program_is_replaced_only_by_force() {
    let theirs = format!("bin/obigrep{EXE_SUFFIX}");
    let folder = folder().with(&theirs, "theirs");
    folder
        .run("link bin")
        .assert_fails(1, &["obigrep", "--force"]);
    assert_eq!(fs::read_dir(folder.path("bin")).unwrap().count(), 1);
    assert_eq!(folder.read(&theirs), "theirs");
    folder.output("link bin --force");
    assert!(folder.read_bytes(&theirs).len() > "theirs".len());
    if cfg!(unix) {
        folder.output("link bin");
    }
}
