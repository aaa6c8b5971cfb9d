//! The `obirefidx` command.

fn main() -> std::process::ExitCode {
    obirefidx::main()
}
