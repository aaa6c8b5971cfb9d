use std::ffi::OsString;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::{Failure, console, memory, outputs, signals};

static IS_SUBCOMMAND: AtomicBool = AtomicBool::new(false);
static FIRST_PANIC: OnceLock<String> = OnceLock::new();

/// Has [`main`] take the first argument for the command's name, as in `strandkit obigrep -l 80`.
pub fn run_as_subcommand() {
    IS_SUBCOMMAND.store(true, Relaxed);
}

/// Parses the command line, runs `command`, and turns how it ends into a message and a status.
///
/// A closed pipe is a quiet success, and a panic is reported like any other failure.
pub fn main<Arguments: clap::Parser>(
    command: impl FnOnce(Arguments) -> Result<(), Failure>,
) -> ExitCode {
    main_with(&|_, words| words, command)
}

/// Like [`main`], with a step that rewrites the command line before it is parsed.
pub(crate) fn main_with<Arguments: clap::Parser>(
    respell: &dyn Fn(&clap::Command, Vec<OsString>) -> Vec<OsString>,
    command: impl FnOnce(Arguments) -> Result<(), Failure>,
) -> ExitCode {
    let mut parser = Arguments::command();
    console::name_program(parser.get_name());
    let words = std::env::args_os().skip(IS_SUBCOMMAND.load(Relaxed).into());
    let words = respell(&parser, words.collect());
    let arguments = parser
        .try_get_matches_from_mut(words)
        .map(|matches| Arguments::from_arg_matches(&matches))
        .unwrap_or_else(|error| error.exit())
        .unwrap_or_else(|error| error.format(&mut parser).exit());
    run(Box::new(|| command(arguments)))
}

fn run(command: Box<dyn FnOnce() -> Result<(), Failure> + '_>) -> ExitCode {
    memory::share_heap_under_a_cap();
    signals::report_file_size_limit_as_error();
    panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string);
        let message = panic.payload_as_str().unwrap_or("no message");
        FIRST_PANIC.get_or_init(|| format!("{message} ({})", place.unwrap_or_default()));
    }));

    let outcome = panic::catch_unwind(AssertUnwindSafe(command));
    let failure = match outcome {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(failure)) if FIRST_PANIC.get().is_none() => failure,
        _ => Failure::message(format_args!(
            "internal fault: {}; please report it, with the command and its input",
            FIRST_PANIC.get().map_or("", String::as_str)
        )),
    };
    if failure.is_closed_pipe() {
        outputs::warn_of_unwritten_files();
        return ExitCode::SUCCESS;
    }
    console::say("error", &failure);
    ExitCode::from(failure.exit_status())
}
