//! The `obiconvert` command.

fn main() -> std::process::ExitCode {
    obiconvert::main()
}
