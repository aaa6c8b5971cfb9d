//! The `strandkit` command.

fn main() -> std::process::ExitCode {
    strandkit::main()
}
