//! `cargo xtask`: every `mh` command with the contributed algorithms, and the project's chores.

mod bench;
mod contributed;
mod findings;
mod markdown;
mod pack_data;
mod peers;
// `cargo package --workspace` fails if one unpublished crate depends on another.
#[path = "../launcher/src/lib.rs"]
#[allow(unreachable_pub)]
mod scaffold;

use std::{env, error::Error, process::ExitCode};

use clap::{CommandFactory, Parser};
use mh_algos::Registry;
use scaffold::workspace;

type Result<T, E = Box<dyn Error>> = std::result::Result<T, E>;

/// The commands that need this repository.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Create a crate with a small working algorithm, and register it
    #[command(after_help = scaffold::HELP)]
    NewAlgorithm {
        #[arg(value_parser = scaffold::parse_name)]
        name: String,
    },
    Findings(findings::Findings),
    Bench(bench::Bench),
    PackData(pack_data::PackData),
}

impl Chore {
    fn run(self) -> Result<()> {
        match self {
            Self::NewAlgorithm { name } => Ok(scaffold::create(workspace(), &name)?),
            Self::Findings(findings) => findings.run(workspace()),
            Self::Bench(bench) => bench.run(&registry()?),
            Self::PackData(pack) => pack.run(),
        }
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

fn registry() -> Result<Registry> {
    let mut registry = Registry::builtin();
    contributed::definitions().into_iter().try_for_each(|one| registry.register(one))?;
    Ok(registry)
}

fn run() -> Result<ExitCode> {
    if Chore::is_named() {
        return Chore::try_parse()
            .map_or_else(|e| e.exit(), Chore::run)
            .map(|()| ExitCode::SUCCESS);
    }
    let arguments = ["cargo xtask".into()].into_iter().chain(env::args_os().skip(1));
    Ok(mh_cli::run_with_help(&registry()?, arguments, &Chore::help()).into())
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}
