//! Runs the binary as a user would.

mod adapters;
mod pieces;
mod search;
mod table;

use strandkit_harness::Folder;

fn folder() -> Folder {
    Folder::new(env!("CARGO_BIN_EXE_palindrome-finder"))
}

fn with_files(files: &[(&str, &str)]) -> Folder {
    (files.iter()).fold(folder(), |folder, (name, text)| folder.with(name, text))
}

/// The standard error of a run that must end with this status.
#[track_caller]
fn messages(folder: &Folder, arguments: &str, status: i32) -> String {
    let run = folder.run(arguments);
    assert_eq!(run.status, status, "{arguments}: {}", run.stderr);
    run.stderr
}

#[test]
fn the_command_line_is_consistent() {
    palindrome_finder::command().debug_assert();
}
