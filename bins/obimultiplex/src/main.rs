//! The `obimultiplex` command.

fn main() -> std::process::ExitCode {
    obimultiplex::main()
}
