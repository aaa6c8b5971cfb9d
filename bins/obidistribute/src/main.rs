//! The `obidistribute` command.

fn main() -> std::process::ExitCode {
    obidistribute::main()
}
