//! Removes unfinished outputs when the user or a scheduler stops the run.

use std::io;

use strandkit_seqio::discard_unfinished;

use crate::console;

#[cfg(unix)]
pub(crate) fn clean_up_on_interruption() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};

    let hangup = is_known_to_be_heeded(SIGHUP).then_some(SIGHUP);
    let fatal = [SIGINT, SIGTERM, SIGXCPU].into_iter().chain(hangup);
    let mut signals = signal_hook::iterator::Signals::new(fatal)?;
    std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            // Dying of the signal itself tells a calling shell to stop as well.
            _ = discard_unfinished(|| {
                console::replace_bar(None);
                signal_hook::low_level::emulate_default_handler(signal)
            });
        }
    })?;
    Ok(())
}

/// A run under `nohup` must outlive its terminal. Only Linux tells without `unsafe`.
#[cfg(unix)]
fn is_known_to_be_heeded(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    ignored
        .and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .is_some_and(|mask| mask >> (signal - 1) & 1 == 0)
}

#[cfg(not(unix))]
pub(crate) fn clean_up_on_interruption() -> io::Result<()> {
    const INTERRUPTED: i32 = 130;
    let end = || {
        discard_unfinished(|| {
            console::replace_bar(None);
            std::process::exit(INTERRUPTED)
        })
    };
    ctrlc::set_handler(end).map_err(io::Error::other)
}

/// With any handler in place, a write past `ulimit -f` fails instead of killing the process.
pub(crate) fn report_file_size_limit_as_error() {
    #[cfg(unix)]
    drop(signal_hook::flag::register(
        signal_hook::consts::SIGXFSZ,
        std::sync::Arc::default(),
    ));
}
