//! The `obicount` command.

fn main() -> std::process::ExitCode {
    obicount::main()
}
