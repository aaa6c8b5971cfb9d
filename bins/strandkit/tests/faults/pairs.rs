//! When one of a pair's two outputs fails, neither appears.

use std::fs;

use crate::data::fastq;
use crate::lab::Lab;
use crate::running::wait_until;

const OUTPUTS: [&str; 2] = ["out_R1.fq", "out_R2.fq"];

/// Calls `test` with each command, and each choice of the output that fails and the other one.
fn for_each_case(test: impl Fn(&str, &str, &str)) {
    for command in ["obigrep", "obicomplement"] {
        let line = format!("{command} first --paired-with second -o out.fq");
        test(&line, OUTPUTS[0], OUTPUTS[1]);
        test(&line, OUTPUTS[1], OUTPUTS[0]);
    }
}

fn write_mates(lab: &Lab, count: usize) {
    lab.write("first", fastq(count, "ACGT"));
    lab.write("second", fastq(count, "ACGT"));
}

fn fails_and_changes_nothing(lab: &Lab, line: &str, failing: &str, other: &str) {
    lab.write(other, "older");
    let before = lab.listing();
    lab.run(line).failed_with(&[failing]);
    assert_eq!(lab.listing(), before, "{line}");
}

#[test]
fn one_cannot_be_created() {
    for_each_case(|line, failing, other| {
        let lab = Lab::new();
        write_mates(&lab, 3);
        fs::create_dir(lab.path(failing)).unwrap();
        fails_and_changes_nothing(&lab, line, failing, other);
    });
}

#[test]
fn one_grows_too_large() {
    for_each_case(|line, failing, other| {
        let lab = Lab::with_limit("-f 8");
        write_mates(&lab, 100);
        let long_mates = if failing == OUTPUTS[0] {
            "first"
        } else {
            "second"
        };
        lab.write(long_mates, fastq(100, &"ACGT".repeat(100)));
        fails_and_changes_nothing(&lab, line, failing, other);
    });
}

#[test]
#[cfg(target_os = "linux")]
fn one_is_on_a_full_disk() {
    for_each_case(|line, failing, other| {
        let lab = Lab::new();
        write_mates(&lab, 3);
        std::os::unix::fs::symlink("/dev/full", lab.path(failing)).unwrap();
        fails_and_changes_nothing(&lab, line, failing, other);
    });
}

#[test]
fn one_cannot_take_its_name_at_the_end() {
    const READS: usize = 70_000;
    for_each_case(|line, failing, other| {
        let lab = Lab::new();
        write_mates(&lab, READS);
        lab.write(other, "older");
        let mut run = lab.start(&line.replace("first", "-"));
        // The run cannot end while its input is open.
        let mut input = run.child.stdin.take().unwrap();
        std::io::Write::write_all(&mut input, &lab.read_bytes("first")).unwrap();
        wait_until(line, || lab.listing().len() == 5);
        fs::create_dir(lab.path(failing)).unwrap();
        drop(input);

        run.end().failed_with(&[failing]);
        assert!(
            lab.read_bytes(other) == b"older",
            "{line}: {other} was replaced"
        );
        assert_eq!(lab.listing().len(), 4, "{line}");
    });
}
