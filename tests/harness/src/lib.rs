//! Runs a command as a user does, in a scratch folder.
//!
//! A test passes `env!("CARGO_BIN_EXE_NAME")` to [`Folder::new`], so that Cargo has always just
//! built the executable that it runs.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use tempfile::TempDir;

/// A scratch folder, and the executable that is run in it.
#[derive(Debug)]
pub struct Folder {
    folder: TempDir,
    executable: PathBuf,
}

/// How a command ended.
#[derive(Debug)]
pub struct Run {
    /// The exit status.
    pub status: i32,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

impl Folder {
    /// An empty folder, which is removed when this is dropped.
    pub fn new(executable: impl Into<PathBuf>) -> Self {
        Folder {
            folder: TempDir::new().unwrap(),
            executable: executable.into(),
        }
    }

    /// Adds a file.
    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    /// Writes a file, and makes any folders in its name.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// The folder itself.
    pub fn root(&self) -> &Path {
        self.folder.path()
    }

    /// The full path of a name in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    /// The text of a file.
    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.read_bytes(name)).unwrap()
    }

    /// The bytes of a file.
    pub fn read_bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The name and size of everything in the folder, hidden files too.
    pub fn listing(&self) -> BTreeMap<String, u64> {
        let entries = fs::read_dir(self.root()).unwrap().map(Result::unwrap);
        entries
            .filter_map(|entry| {
                let size = entry.metadata().ok()?.len();
                Some((entry.file_name().into_string().unwrap(), size))
            })
            .collect()
    }

    /// The command, for a test that sets its environment or its pipes.
    pub fn command(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
        let mut command = Command::new(&self.executable);
        command.args(arguments).current_dir(self.root());
        command
    }

    /// Runs the command with arguments that are split at white space.
    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(arguments.split_whitespace())
    }

    /// Runs the command with arguments that may hold spaces.
    pub fn run_with(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
        Run::of(&mut self.command(arguments), b"")
    }

    /// Like [`run`](Self::run), with bytes on standard input.
    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(
            &mut self.command(arguments.split_whitespace()),
            input.as_ref(),
        )
    }

    /// The standard output of a run that must succeed in silence.
    #[track_caller]
    pub fn output(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{arguments}");
        run.stdout
    }
}

impl Run {
    /// Runs a command to its end, with `input` on standard input.
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A command that fails early closes the pipe, which is no fault of the test.
            scope.spawn(move || _ = stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        Run {
            status: output.status.code().expect("no signal ended the command"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Asserts that the run failed with this status, and that its message holds each phrase.
    #[track_caller]
    pub fn assert_fails(&self, status: i32, phrases: &[&str]) {
        assert_eq!(self.status, status, "{self:?}");
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "no {phrase:?} in {self:?}");
        }
    }
}

/// The ids of FASTA records, with spaces between.
pub fn ids(fasta: &str) -> String {
    let ids = fasta
        .lines()
        .filter_map(|line| line.strip_prefix('>')?.split(' ').next());
    ids.collect::<Vec<_>>().join(" ")
}
