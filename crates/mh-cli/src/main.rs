//! The `mh` command.

fn main() -> std::process::ExitCode {
    mh_cli::run(&mh_algos::Registry::builtin(), std::env::args_os()).into()
}
