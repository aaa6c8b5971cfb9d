//! A process under test, and how it ended.

use std::io::{self, Read, Write};
use std::process::{Child, ExitStatus};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// Only a hang takes this long, however slow the machine.
const PATIENCE: Duration = Duration::from_secs(300);

pub(crate) struct Running {
    line: String,
    pub(crate) child: Child,
}

impl Running {
    pub(crate) fn new(line: &str, child: Child) -> Self {
        let line = line.to_owned();
        Running { line, child }
    }

    /// Writes `head`, then `body` so many times, from another thread. Counts the copies taken.
    pub(crate) fn feed(&mut self, head: &str, body: Vec<u8>, copies: usize) -> Arc<AtomicUsize> {
        let (mut input, head) = (self.child.stdin.take().unwrap(), head.to_owned());
        let taken = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&taken);
        thread::spawn(move || {
            input.write_all(head.as_bytes())?;
            for _ in 0..copies {
                input.write_all(&body)?;
                counter.fetch_add(1, Relaxed);
            }
            io::Result::Ok(())
        });
        taken
    }

    /// Closes the input, and waits for the process to end.
    pub(crate) fn end(mut self) -> Ended {
        drop(self.child.stdin.take());
        let stdout = collect(self.child.stdout.take());
        let stderr = collect(self.child.stderr.take());
        wait_until(&self.line, || self.child.try_wait().unwrap().is_some());
        Ended {
            line: self.line.clone(),
            status: self.child.wait().unwrap(),
            stdout: stdout.join().unwrap(),
            stderr: stderr.join().unwrap(),
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

pub(crate) struct Ended {
    line: String,
    pub(crate) status: ExitStatus,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Ended {
    /// Asserts a success, and gives what was printed.
    #[track_caller]
    pub(crate) fn succeeded(self) -> String {
        assert!(self.status.success(), "{}", self.describe());
        self.stdout
    }

    /// Asserts an orderly failure whose message holds these words.
    #[track_caller]
    pub(crate) fn failed_with(&self, words: &[&str]) {
        let is_orderly =
            matches!(self.status.code(), Some(1 | 2)) && !self.stderr.contains("panic");
        let is_explained = words.iter().all(|word| self.stderr.contains(word));
        assert!(is_orderly && is_explained, "{words:?}: {}", self.describe());
    }

    fn describe(&self) -> String {
        format!(
            "`{:.200}`: {}\n{:.2000}",
            self.line, self.status, self.stderr
        )
    }
}

#[track_caller]
pub(crate) fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < PATIENCE, "`{what:.200}` hangs");
        thread::sleep(Duration::from_millis(2));
    }
}

fn collect(pipe: Option<impl Read + Send + 'static>) -> JoinHandle<String> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        if let Some(mut pipe) = pipe {
            pipe.read_to_end(&mut bytes).unwrap();
        }
        String::from_utf8_lossy(&bytes).into_owned()
    })
}
