#![doc = include_str!("../README.md")]

mod commands;
mod failure;
mod logging;
mod progress;
mod signals;
mod slurm;
mod spelling;
mod terminal;

use std::ffi::OsString;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};
pub use mh_algos::{self, Registry};
pub use mh_core;

use crate::{commands::Command, failure::Failure};

/// Metaheuristic optimisers: run them, compare them, and check them against their papers
#[derive(Parser)]
#[command(name = "mh", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Log each run to standard error; twice for more
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 900)]
    verbose: u8,
}

const EXAMPLES: &str = "\
Examples:
  mh reproduce cgwo
  mh run --algorithm dwse,gwo --problem cec2017 --dim 30 --out results/first
  mh run --help";

/// Runs the command that `arguments` name, with the algorithms of `registry`. The first argument
/// is the program's own name, as in [`std::env::args_os`].
///
/// It returns the exit code: 0 for success, 1 for a failure, 2 for a wrong call, and 128 plus the
/// signal's number for an interrupted study. A study takes over the process's SIGINT and SIGTERM.
pub fn run(registry: &Registry, arguments: impl IntoIterator<Item: Into<OsString>>) -> u8 {
    run_with_help(registry, arguments, "")
}

/// As [`run`], for a program that has commands of its own: `help` describes them in `--help`.
#[doc(hidden)]
pub fn run_with_help(
    registry: &Registry,
    arguments: impl IntoIterator<Item: Into<OsString>>,
    help: &str,
) -> u8 {
    let parsed = Arguments::command()
        .after_help(format!("{help}\n{EXAMPLES}").trim_start().to_owned())
        .try_get_matches_from(arguments.into_iter().map(Into::into))
        .and_then(|matches| Arguments::from_arg_matches(&matches));
    let Arguments { command, verbose } = match parsed {
        Ok(arguments) => arguments,
        Err(message) => {
            // A closed pipe is no reason to change the exit code.
            let _ = message.print();
            return if message.use_stderr() { failure::WRONG_CALL } else { 0 };
        }
    };
    logging::start(verbose);
    let _flags = mh_io::spelling::install(spelling::as_flag);
    let backend = mh_simd::Backend::from_environment().map_err(Failure::wrong_call);
    let result = backend.and_then(|backend| {
        tracing::debug!("vector back end: {}", backend.name());
        command.run(registry, Arguments::command)
    });
    result.map_or_else(Failure::report, |()| 0)
}
