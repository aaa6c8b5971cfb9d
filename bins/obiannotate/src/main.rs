//! The `obiannotate` command.

fn main() -> std::process::ExitCode {
    obiannotate::main()
}
