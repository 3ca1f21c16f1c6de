//! `cargo xtask`: every `mh` command with the contributed algorithms, and the project's chores.

mod contributed;

use std::{env, error::Error, process::ExitCode};

use clap::{CommandFactory, Parser};
use mh_algos::Registry;

/// The commands that need this repository.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {}

impl Chore {
    fn run(self) -> Result<(), Box<dyn Error>> {
        match self {}
    }

    fn is_named() -> bool {
        env::args_os().nth(1).is_some_and(|name| Self::command().find_subcommand(name).is_some())
    }

    fn help() -> String {
        let template = "Chores:\n{subcommands}";
        Self::command()
            .disable_help_subcommand(true)
            .help_template(template)
            .render_help()
            .to_string()
    }
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    if Chore::is_named() {
        return Chore::try_parse()
            .map_or_else(|e| e.exit(), Chore::run)
            .map(|()| ExitCode::SUCCESS);
    }
    let mut registry = Registry::builtin();
    contributed::definitions().into_iter().try_for_each(|one| registry.register(one))?;
    let arguments = ["cargo xtask".into()].into_iter().chain(env::args_os().skip(1));
    Ok(mh_cli::run_with_help(&registry, arguments, &Chore::help()).into())
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}
