//! The `obicsv` command.

fn main() -> std::process::ExitCode {
    obicsv::main()
}
