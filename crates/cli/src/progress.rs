use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError::Timeout, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use strandkit_intake::is_standard;
use strandkit_seqio::ReadOptions;

use crate::console;

/// The bar first shows after this long, so a short run draws nothing.
const REFRESH: Duration = Duration::from_millis(200);

const WITH_TOTAL: &str = "{wide_bar} {bytes}/{total_bytes}  {bytes_per_sec}  {eta} left";
const STEP: &str = "{msg} {wide_bar} {human_pos}/{human_len}  {eta} left";
const WITHOUT_TOTAL: &str = "{spinner} {bytes}  {bytes_per_sec}  {elapsed}";

/// A bar of the input bytes read, with rate and time left. Dropping it wipes the bar.
///
/// It is drawn only on a terminal that the run's own input and output do not use.
/// The default value draws nothing.
#[derive(Debug, Default)]
pub struct Progress {
    bytes_read: Arc<AtomicU64>,
    /// Dropping the sender stops the thread.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// Starts a bar for a run that reads and writes these paths; `-` is the standard stream.
    pub fn start(inputs: &[impl AsRef<Path>], outputs: &[impl AsRef<Path>]) -> Self {
        let is_terminal_taken = (has_standard(inputs) && io::stdin().is_terminal())
            || (has_standard(outputs) && io::stdout().is_terminal());
        if is_terminal_taken || !io::stderr().is_terminal() {
            return Progress::default();
        }
        Progress::showing(new_bar(total_size(inputs)))
    }

    /// Replaces the bar with one for a step of `total` things. The work adds to the counter.
    pub fn show_step(&mut self, name: &str, total: u64) -> Arc<AtomicU64> {
        let is_drawn = self.painter.is_some();
        *self = Progress::default();
        if is_drawn {
            let style = ProgressStyle::with_template(STEP).expect("the template is valid");
            let bar = ProgressBar::new(total).with_style(style);
            *self = Progress::showing(bar.with_message(name.to_owned()));
        }
        self.counter()
    }

    fn showing(bar: ProgressBar) -> Self {
        let mut progress = Progress::default();
        let bytes_read = progress.counter();
        console::replace_bar(Some(bar.clone()));
        let (stop, stopped) = mpsc::channel();
        let paint = move || {
            while stopped.recv_timeout(REFRESH) == Err(Timeout) {
                bar.set_position(bytes_read.load(Relaxed));
            }
        };
        progress.painter = thread::Builder::new()
            .spawn(paint)
            .ok()
            .map(|thread| (stop, thread));
        progress
    }

    /// Makes the readers of `options` move the bar, and print their warnings above it.
    pub fn watch(&self, options: ReadOptions) -> ReadOptions {
        options
            .progress(self.counter())
            .on_warning(|warning| console::warn(warning))
    }

    /// The count of bytes that the bar shows, for other kinds of reader to add to.
    pub fn counter(&self) -> Arc<AtomicU64> {
        Arc::clone(&self.bytes_read)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.painter.take() {
            drop(stop);
            _ = thread.join();
            console::replace_bar(None);
        }
    }
}

fn has_standard(paths: &[impl AsRef<Path>]) -> bool {
    paths.iter().any(|path| is_standard(path.as_ref()))
}

/// `None` if an input is a pipe.
fn total_size(inputs: &[impl AsRef<Path>]) -> Option<u64> {
    let size = |path: &Path| {
        let path = if is_standard(path) {
            Path::new("/dev/stdin")
        } else {
            path
        };
        path.metadata()
            .ok()
            .filter(|data| data.is_file())
            .map(|data| data.len())
    };
    let files = strandkit_intake::expand_directories(inputs).ok()?;
    files.iter().map(|path| size(path)).sum()
}

fn new_bar(total: Option<u64>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), WITH_TOTAL),
        None => (ProgressBar::no_length(), WITHOUT_TOTAL),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the templates are valid"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_total_is_known_only_if_every_input_is_a_file() {
        let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
        let size = std::fs::read(manifest).unwrap().len() as u64;
        assert_eq!(
            new_bar(total_size(&[manifest, manifest])).length(),
            Some(2 * size)
        );
        assert_eq!(new_bar(total_size(&[manifest, "/dev/null"])).length(), None);
    }
}
