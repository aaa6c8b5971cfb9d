//! Writes that fail, and readers that leave.

use std::io::Read;

use crate::data::{COMMANDS, reads};
use crate::lab::Lab;

const TABLE_COMMANDS: [&str; 2] = [
    "palindrome-finder filter --overlap -r 1",
    "palindrome-finder plot",
];

fn table() -> String {
    let lab = Lab::new();
    lab.write("reads", reads(500));
    lab.run("palindrome-finder wfa -i reads").succeeded()
}

#[test]
fn a_write_that_fails_midway_leaves_the_older_file() {
    let lab = Lab::with_limit("-f 1");
    lab.write("reads", reads(3000));
    lab.write("table", table());
    let on_reads = COMMANDS.iter().flat_map(|command| {
        ["out.txt", "out.gz"].map(|output| (format!("{command} < reads"), output))
    });
    let on_table = TABLE_COMMANDS.map(|command| (format!("{command} < table"), "out.svg"));
    for (line, output) in on_reads.chain(on_table) {
        lab.write(output, "older");
        let before = lab.listing();
        lab.run(&format!("{line} -o {output}"))
            .failed_with(&[output, "too large"]);
        assert_eq!(lab.listing(), before, "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_even_for_one_record() {
    let lab = Lab::new();
    lab.write("reads", reads(1));
    lab.write("table", table());
    let on_reads = COMMANDS.map(|command| format!("{command} < reads"));
    let on_table = [TABLE_COMMANDS[0], "palindrome-finder stats"];
    let on_table = on_table.map(|command| format!("{command} < table"));
    for line in on_reads.iter().chain(&on_table) {
        for output in ["> /dev/full", "-o /dev/full"] {
            lab.run(&format!("{line} {output}")).failed_with(&["space"]);
        }
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    for command in COMMANDS {
        let lab = Lab::new();
        let mut run = lab.start(command);
        run.feed("", reads(1000), usize::MAX);
        let mut output = run.child.stdout.take().unwrap();
        output.read_exact(&mut [0; 1000]).unwrap();
        drop(output);
        let ended = run.end();
        assert_eq!(ended.stderr, "", "{command}");
        ended.succeeded();
    }
}

#[test]
fn a_closed_pipe_leaves_no_short_side_file() {
    for line in [
        "obigrep --save-discarded side",
        "palindrome-finder adapters -a \"$ADAPTER\" --clean-reads side",
    ] {
        let lab = Lab::new();
        let mut run = lab.start(line);
        drop(run.child.stdout.take());
        run.feed("", reads(1000), 10);
        let ended = run.end();
        assert!(ended.status.code().is_some_and(|code| code < 2), "{line}");
        assert_eq!(lab.listing(), [].into(), "{line}");
    }
}
