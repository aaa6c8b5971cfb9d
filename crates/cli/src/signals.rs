//! Removes unfinished outputs when the user or a scheduler stops the run.

use std::io;

use strandkit_seqio::discard_unfinished;

use crate::console;

#[cfg(unix)]
pub(crate) fn clean_up_on_interruption() -> io::Result<()> {
    use signal_hook::consts::signal::*;

    // A signal that was ignored on entry stays so: `nohup` and a script's background jobs rely on
    // that. Where it cannot be told, only the hangup is left alone.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let fatal = [
        SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM, SIGXCPU,
    ];
    let fatal = fatal
        .into_iter()
        .filter(|signal| ignored >> (signal - 1) & 1 == 0);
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

/// A bit for each signal that is ignored, from signal 1 up. Only Linux tells without `unsafe`.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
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
