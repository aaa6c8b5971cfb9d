//! The `obitag` command.

fn main() -> std::process::ExitCode {
    obitag::main()
}
