//! The `obimatrix` command.

fn main() -> std::process::ExitCode {
    obimatrix::main()
}
