//! Runs that are stopped while they write.

use std::os::unix::process::ExitStatusExt;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::data::{COMMANDS, reads};
use crate::lab::Lab;
use crate::running::wait_until;

/// Sends a signal once part of the output is on disk, and gives what is then in the folder.
fn stop(command: &str, signal: Signal, older: Option<&str>) -> Lab {
    let lab = Lab::new();
    if let Some(content) = older {
        lab.write("out", content);
    }
    let mut run = lab.start(&format!("{command} -o out"));
    run.feed("", reads(1000), usize::MAX);
    wait_until(command, || {
        assert_eq!(run.child.try_wait().unwrap(), None, "{command}");
        lab.listing().values().any(|&size| size > 1000)
    });
    kill(Pid::from_raw(run.child.id() as i32), signal).unwrap();
    assert_eq!(run.end().status.signal(), Some(signal as i32), "{command}");
    lab
}

fn leaves_the_folder_as_it_was(signal: Signal) {
    for command in COMMANDS {
        assert_eq!(stop(command, signal, None).listing(), [].into());
        let lab = stop(command, signal, Some("older"));
        assert!(lab.listing().keys().eq(["out"]), "{command}");
        assert_eq!(lab.read_bytes("out"), b"older", "{command}");
    }
}

#[test]
fn sigint() {
    leaves_the_folder_as_it_was(Signal::SIGINT);
}

#[test]
fn sigterm() {
    leaves_the_folder_as_it_was(Signal::SIGTERM);
}

#[test]
fn sigkill_leaves_nothing_partial_under_the_name() {
    for command in COMMANDS {
        assert!(!stop(command, Signal::SIGKILL, None).path("out").exists());
        let lab = stop(command, Signal::SIGKILL, Some("older"));
        assert_eq!(lab.read_bytes("out"), b"older", "{command}");
    }
}
