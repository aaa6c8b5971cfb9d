//! The `obisummary` command.

fn main() -> std::process::ExitCode {
    obisummary::main()
}
