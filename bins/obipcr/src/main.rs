//! The `obipcr` command.

fn main() -> std::process::ExitCode {
    obipcr::main()
}
