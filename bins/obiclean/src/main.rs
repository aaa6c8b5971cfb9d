//! The `obiclean` command.

fn main() -> std::process::ExitCode {
    obiclean::main()
}
