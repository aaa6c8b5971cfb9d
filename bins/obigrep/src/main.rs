//! The `obigrep` command.

fn main() -> std::process::ExitCode {
    obigrep::main()
}
