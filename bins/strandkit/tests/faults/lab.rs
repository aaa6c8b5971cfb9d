//! A scratch folder to run the binaries in.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

use crate::data::ADAPTER_FILE;
use crate::running::{Ended, Running};

pub(crate) struct Lab {
    folder: TempDir,
    /// Shell commands to run first.
    setup: String,
}

impl Lab {
    pub(crate) fn new() -> Self {
        Lab {
            folder: TempDir::new().unwrap(),
            setup: String::new(),
        }
    }

    /// Sets a limit for every command, in the words of the shell's `ulimit`.
    pub(crate) fn with_limit(limit: &str) -> Self {
        Lab {
            setup: format!("ulimit {limit}"),
            ..Lab::new()
        }
    }

    #[cfg(target_os = "linux")]
    pub(crate) fn with_memory_cap(mebibytes: usize) -> Self {
        Lab::with_limit(&format!("-d {}", mebibytes << 10))
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The name and size of everything in the folder, hidden files too.
    pub(crate) fn listing(&self) -> BTreeMap<String, u64> {
        let entries = fs::read_dir(&self.folder).unwrap().map(Result::unwrap);
        entries
            .filter_map(|entry| {
                let size = entry.metadata().ok()?.len();
                Some((entry.file_name().into_string().unwrap(), size))
            })
            .collect()
    }

    /// Starts a line of shell that begins with one of our binaries, on two threads.
    pub(crate) fn start(&self, line: &str) -> Running {
        let child = Command::new("sh")
            .arg("-ec")
            .arg(format!("{}\nexec \"$BIN\"/{line} --max-cpu 2", self.setup))
            .env_clear()
            .env("BIN", binaries())
            .env("ADAPTER", ADAPTER_FILE)
            .current_dir(&self.folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        Running::new(line, child.unwrap())
    }

    pub(crate) fn run(&self, line: &str) -> Ended {
        self.start(line).end()
    }
}

fn binaries() -> PathBuf {
    let folder = env::var_os("STRANDKIT_BIN").map_or_else(
        || {
            env::current_exe()
                .unwrap()
                .ancestors()
                .nth(2)
                .unwrap()
                .into()
        },
        PathBuf::from,
    );
    assert!(
        folder.join("obigrep").exists(),
        "{} has no binaries; run `make test`",
        folder.display()
    );
    folder
}
