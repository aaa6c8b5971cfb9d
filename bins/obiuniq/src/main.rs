//! The `obiuniq` command.

fn main() -> std::process::ExitCode {
    obiuniq::main()
}
