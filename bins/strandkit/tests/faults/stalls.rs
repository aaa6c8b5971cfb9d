//! A consumer that stops reading.

use std::io::Read;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;
use std::{fs, thread};

use crate::data::{COMMANDS, gzip, reads};
use crate::lab::Lab;
use crate::running::wait_until;

const MOST_KIBIBYTES: usize = 48 << 10;

/// Offers input without end. Gives the peak of memory once the process takes no more of it.
fn peak_when_stalled(command: &str, input: Vec<u8>) -> usize {
    let lab = Lab::with_memory_cap(256);
    let mut run = lab.start(command);
    let taken = run.feed("", input, usize::MAX);
    let output = run.child.stdout.as_mut().unwrap();
    output.read_exact(&mut [0; 1000]).unwrap();
    wait_until(command, || {
        let before = taken.load(Relaxed);
        thread::sleep(Duration::from_millis(500));
        taken.load(Relaxed) == before && is_asleep(run.child.id())
    });

    let status = fs::read_to_string(format!("/proc/{}/status", run.child.id())).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let peak = peak.unwrap_or_else(|| panic!("`{command}` ended"));
    peak.trim_end_matches("kB").trim().parse().unwrap()
}

fn is_asleep(process: u32) -> bool {
    let mut threads = fs::read_dir(format!("/proc/{process}/task")).unwrap();
    threads.all(|thread| {
        let status = fs::read_to_string(thread.unwrap().path().join("status"));
        !status.unwrap_or_default().contains("(running)")
    })
}

#[test]
fn memory_stays_flat_on_plain_input() {
    for command in COMMANDS {
        let peak = peak_when_stalled(command, reads(1000));
        assert!(peak < MOST_KIBIBYTES, "`{command}` took {peak} KiB");
    }
}

#[test]
fn memory_stays_flat_on_gzip_in_and_out() {
    let peak = peak_when_stalled("obicomplement -Z", gzip(&reads(1000)));
    assert!(peak < MOST_KIBIBYTES, "it took {peak} KiB");
}
