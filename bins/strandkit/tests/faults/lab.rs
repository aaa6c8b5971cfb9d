//! Runs the commands through a shell, which can set limits and redirect.

use std::env;
use std::ops::Deref;
use std::process::Stdio;

use strandkit_harness::Folder;

use crate::data::ADAPTER_FILE;
use crate::running::{Ended, Running};

pub(crate) struct Lab {
    folder: Folder,
    /// Shell commands to run first.
    setup: String,
}

impl Lab {
    pub(crate) fn new() -> Self {
        Lab {
            folder: Folder::new("sh"),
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

    /// Starts a line of shell that begins with one of our commands, on two threads.
    pub(crate) fn start(&self, line: &str) -> Running {
        let executable = env::var_os("STRANDKIT_EXECUTABLE");
        let script = format!("{}\nexec \"$STRANDKIT\" {line} --max-cpu 2", self.setup);
        let child = self
            .command(["-ec", &script])
            .env_clear()
            .env(
                "STRANDKIT",
                executable.unwrap_or(env!("CARGO_BIN_EXE_strandkit").into()),
            )
            .env("ADAPTER", ADAPTER_FILE)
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

impl Deref for Lab {
    type Target = Folder;

    fn deref(&self) -> &Folder {
        &self.folder
    }
}
