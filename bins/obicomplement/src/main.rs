//! The `obicomplement` command.

fn main() -> std::process::ExitCode {
    obicomplement::main()
}
