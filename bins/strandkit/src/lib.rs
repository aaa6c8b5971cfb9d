//! Every command in one executable, chosen by the first argument or by the name it is called by.

mod links;
mod tools;

use std::env;
use std::ffi::OsStr;
use std::path::Path;
use std::process::ExitCode;

use clap::{Command, CommandFactory, Parser, Subcommand};

use tools::{TOOLS, Tool};

const EXAMPLES: &str = "\
Examples:
  strandkit obigrep -l 80 reads.fastq
  strandkit obigrep --help
  strandkit link ~/strandkit/bin";

#[derive(Debug, Parser)]
#[command(
    name = "strandkit",
    version,
    about = "Run one of Strandkit's commands",
    after_help = EXAMPLES,
    disable_help_subcommand = true,
    mut_subcommands = |own| own.display_order(TOOLS.len()),
    subcommands = TOOLS.iter().enumerate().map(summary)
)]
struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    /// Give each command its own name in a folder, as a link to this executable
    Link(links::Links),
}

/// The line of a command in the help. The command parses its own arguments.
fn summary((place, tool): (usize, &Tool)) -> Command {
    let about = (tool.command)().get_about().cloned().unwrap_or_default();
    Command::new(tool.name).about(about).display_order(place)
}

/// The command lines of `strandkit` and of each command, from which man pages and completions
/// are made.
pub fn commands() -> impl Iterator<Item = Command> {
    let tools = TOOLS.iter().map(|tool| (tool.command)());
    [Arguments::command()].into_iter().chain(tools)
}

/// Runs the command that the arguments of the process name.
pub fn main() -> ExitCode {
    let find = |name: Option<&OsStr>| TOOLS.iter().find(|tool| Some(tool.name.as_ref()) == name);
    let mut words = env::args_os();
    let called_as = words.next().unwrap_or_default();
    if let Some(tool) = find(Path::new(&called_as).file_stem()) {
        return (tool.main)();
    }
    if let Some(tool) = find(words.next().as_deref()) {
        strandkit_cli::run_as_subcommand();
        return (tool.main)();
    }
    strandkit_cli::main(|Arguments { action }| match action {
        Action::Link(links) => links.make(),
    })
}
