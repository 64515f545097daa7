//! The `uorbgen` command.

fn main() -> std::process::ExitCode {
    uorbgen::cli::main()
}
