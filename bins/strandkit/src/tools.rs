//! The list of the commands.

use std::process::ExitCode;

/// One of the commands that `strandkit` holds.
pub(crate) struct Tool {
    pub(crate) name: &'static str,
    pub(crate) command: fn() -> clap::Command,
    pub(crate) main: fn() -> ExitCode,
}

macro_rules! tool {
    ($library:ident) => {
        tool!($library, stringify!($library))
    };
    ($library:ident, $name:expr) => {
        Tool {
            name: $name,
            command: $library::command,
            main: $library::main,
        }
    };
}

/// In the order in which a study uses them.
pub(crate) const TOOLS: &[Tool] = &[
    tool!(obipairing),
    tool!(obimultiplex),
    tool!(obiuniq),
    tool!(obiclean),
    tool!(obitag),
    tool!(obimatrix),
    tool!(obipcr),
    tool!(obirefidx),
    tool!(obigrep),
    tool!(obicomplement),
    tool!(obiannotate),
    tool!(obiconvert),
    tool!(obicount),
    tool!(obicsv),
    tool!(obisummary),
    tool!(obidistribute),
    tool!(palindrome_finder, "palindrome-finder"),
];
