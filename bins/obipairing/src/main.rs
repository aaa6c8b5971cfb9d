//! The `obipairing` command.

fn main() -> std::process::ExitCode {
    obipairing::main()
}
