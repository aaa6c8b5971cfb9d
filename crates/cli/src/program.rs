use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::sync::OnceLock;

use crate::{Failure, console, outputs, signals};

static FIRST_PANIC: OnceLock<String> = OnceLock::new();

/// Parses the command line, runs `command`, and turns how it ends into a message and a status.
///
/// A closed pipe is a quiet success, and a panic is reported like any other failure.
pub fn main<Arguments: clap::Parser>(
    command: impl FnOnce(Arguments) -> Result<(), Failure>,
) -> ExitCode {
    let mut parser = Arguments::command();
    console::name_program(parser.get_name());
    let arguments = Arguments::from_arg_matches(&parser.get_matches_mut())
        .unwrap_or_else(|error| error.format(&mut parser).exit());

    signals::report_file_size_limit_as_error();
    panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string);
        let message = panic.payload_as_str().unwrap_or("no message");
        FIRST_PANIC.get_or_init(|| format!("{message} ({})", place.unwrap_or_default()));
    }));

    let outcome = panic::catch_unwind(AssertUnwindSafe(|| command(arguments)));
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
