//! The same faults put to each command of a study and of a nanopore run, whether it writes as it
//! reads or only at the end.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::data::gzip;
use crate::lab::Lab;
use crate::running::wait_until;

/// Each reads `IN`, and writes to standard output unless `-o` is added.
const COMMANDS: [&str; 15] = [
    "obiannotate --length IN",
    "obiclean IN",
    "obiconvert IN",
    "obicount IN",
    "obicsv --auto IN",
    "obimatrix IN",
    "obimultiplex -s sheet IN",
    "obipairing -R mates -F IN",
    "obipcr --forward TTAGATACC --reverse TAGAACAGG -L 99 IN",
    "obirefidx -t taxa IN",
    "obisummary IN",
    "obitag -t taxa -R mates IN",
    "obiuniq --max-memory 1M --temp-dir . IN",
    "palindrome-finder foldbacks -i IN",
    "palindrome-finder trim --kit ligation -i IN",
];

/// It writes to files alone.
const DISTRIBUTE: &str = "obidistribute -n 2 -p ou%s IN";

fn reads() -> Vec<u8> {
    let bases = "AACCTTAGATACCGATTACAGATTACACCTGTTCTAGGTT";
    let (title, qualities) = (r#"{"merged_sample":{"a":1},"taxid":"2"}"#, "I".repeat(40));
    let read = |number| format!("@r{number} {title}\n{bases}\n+\n{qualities}\n").into_bytes();
    (0..20).flat_map(read).collect()
}

fn filled(lab: Lab) -> Lab {
    let header = "experiment,sample,sample_tag,forward_primer,reverse_primer";
    lab.write("sheet", format!("{header}\ne,a,AACC,TTAGATACC,TAGAACAGG\n"));
    let header = "taxid,parent,taxonomic_rank,scientific_name";
    lab.write(
        "taxa",
        format!("{header}\n1,1,no rank,root\n2,1,species,A b\n"),
    );
    for (name, content) in [
        ("reads", reads()),
        ("mates", reads()),
        ("ou1", b"older".into()),
    ] {
        lab.write(name, content);
    }
    lab
}

/// Every command, reading `input` and writing to `ou1`.
fn to_a_file(input: &str) -> impl Iterator<Item = String> {
    let lines = COMMANDS.iter().map(|line| format!("{line} -o ou1"));
    let lines = lines.chain([DISTRIBUTE.to_owned()]);
    lines.map(move |line| line.replace("IN", input))
}

#[test]
fn a_cut_input_is_refused_and_changes_nothing() {
    let (lab, whole) = (filled(Lab::new()), gzip(&reads()));
    for cut in [
        &whole[..whole.len() / 2],
        &whole[..whole.len() - 1],
        &reads()[..1000],
    ] {
        lab.write("cut", cut);
        let before = lab.listing();
        for line in to_a_file("cut") {
            lab.run(&line).failed_with(&["cut"]);
            assert_eq!(lab.listing(), before, "{line}");
        }
    }
}

#[test]
fn a_failed_write_leaves_the_older_file() {
    let lab = filled(Lab::with_limit("-f 0"));
    let before = lab.listing();
    for line in to_a_file("reads") {
        lab.run(&line).failed_with(&["too large"]);
        assert_eq!(lab.listing(), before, "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let lab = filled(Lab::new());
    for line in COMMANDS {
        let line = line.replace("IN", "reads") + " > /dev/full";
        lab.run(&line).failed_with(&["space"]);
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let lab = filled(Lab::new());
    for line in COMMANDS {
        let mut run = lab.start(&line.replace("IN", "-"));
        drop(run.child.stdout.take());
        run.feed("", reads(), 1);
        let ended = run.end();
        assert!(!ended.stderr.contains("error"), "{line}: {}", ended.stderr);
        ended.succeeded();
    }
}

#[test]
fn a_signal_leaves_the_folder_as_it_was() {
    let lab = filled(Lab::new());
    let before = lab.listing();
    for line in to_a_file("-") {
        let mut run = lab.start(&line);
        let mut input = run.child.stdin.take().unwrap();
        // Only whole blocks reach obidistribute, which makes its files as it goes.
        let copies = if line.starts_with("obidistribute") {
            500
        } else {
            1
        };
        input.write_all(&reads().repeat(copies)).unwrap();
        wait_until(&line, || {
            assert_eq!(run.child.try_wait().unwrap(), None, "{line}");
            lab.listing().len() > before.len()
        });
        kill(Pid::from_raw(run.child.id() as i32), Signal::SIGTERM).unwrap();
        assert_eq!(run.end().status.signal(), Some(Signal::SIGTERM as i32));
        assert_eq!(lab.listing(), before, "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_record_larger_than_a_memory_cap_is_an_error() {
    let lab = filled(Lab::with_memory_cap(64));
    let before = lab.listing();
    for line in to_a_file("-") {
        let mut run = lab.start(&line);
        run.feed("@endless\n", b"ACGT".repeat(1 << 18), usize::MAX);
        run.end().failed_with(&["memory"]);
        assert_eq!(lab.listing(), before, "{line}");
    }
}
