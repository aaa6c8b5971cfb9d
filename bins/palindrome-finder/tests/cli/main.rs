//! Runs the binary as a user would.

mod adapters;
mod search;
mod table;

use std::path::PathBuf;
use std::process::{Command, Output};

/// A folder of its own for each test.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn with_files(files: &[(&str, &str)]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        for (name, content) in files {
            std::fs::write(scratch.path(name), content).unwrap();
        }
        scratch
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_palindrome-finder"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        command.output().unwrap()
    }

    /// The standard output of a run that must succeed in silence.
    fn stdout(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments}");
        assert!(output.status.success(), "{arguments}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The message of a run that must fail with this status.
    fn error(&self, arguments: &str, status: i32) -> String {
        let output = self.run(arguments);
        assert_eq!(output.status.code(), Some(status), "{arguments}");
        String::from_utf8(output.stderr).unwrap()
    }
}

#[test]
fn the_command_line_is_consistent() {
    palindrome_finder::command().debug_assert();
}
