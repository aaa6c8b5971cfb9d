//! Standard error, which messages share with the progress bar.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

use indicatif::ProgressBar;

static PROGRAM: OnceLock<String> = OnceLock::new();
static WARNINGS_SILENCED: AtomicBool = AtomicBool::new(false);
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Prints a warning, unless the user has silenced them. Any thread may call this.
pub fn warn(message: impl Display) {
    if !WARNINGS_SILENCED.load(Relaxed) {
        say("warning", message);
    }
}

/// Prints what a run found or did, where that is no warning.
pub fn note(message: impl Display) {
    say("note", message);
}

pub(crate) fn silence_warnings() {
    WARNINGS_SILENCED.store(true, Relaxed);
}

/// In a shell pipeline, the name tells whose message it is.
pub(crate) fn name_program(name: &str) {
    PROGRAM.get_or_init(|| name.to_owned());
}

pub(crate) fn say(kind: &str, message: impl Display) {
    let program = PROGRAM.get().map_or("strandkit", String::as_str);
    let line = without_controls(&format!("{program}: {kind}: {message}\n"));
    // With standard error closed there is nobody to tell.
    let print = || _ = io::stderr().write_all(line.as_bytes());
    match &*BAR.lock().unwrap_or_else(PoisonError::into_inner) {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Puts a bar under the messages, and wipes the one that was there.
pub(crate) fn replace_bar(bar: Option<ProgressBar>) {
    let mut shown = BAR.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(old) = std::mem::replace(&mut *shown, bar) {
        old.finish_and_clear();
    }
}

/// Messages quote the input, which must not be able to drive the terminal.
fn without_controls(text: &str) -> String {
    let is_harmful = |c: char| c.is_control() && c != '\n' && c != '\t';
    text.replace(is_harmful, "\u{fffd}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn quoted_input_cannot_drive_the_terminal() {
        assert_eq!(
            super::without_controls("a\x1b[2J\tb\n"),
            "a\u{fffd}[2J\tb\n"
        );
    }
}
