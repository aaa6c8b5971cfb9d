//! The `palindrome-finder` command.

fn main() -> std::process::ExitCode {
    palindrome_finder::main()
}
