//! `cargo xtask`: every `mh` command with the contributed algorithms, and the project's chores.

mod bench;
mod contributed;
mod findings;
mod markdown;
mod new_algorithm;
mod pack_data;
mod peers;

use std::{
    env,
    error::Error,
    path::{Path, PathBuf},
    process::ExitCode,
    sync::LazyLock,
};

use clap::{CommandFactory, Parser};
use mh_algos::Registry;

type Result<T, E = Box<dyn Error>> = std::result::Result<T, E>;

/// The commands that need this repository.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    NewAlgorithm(new_algorithm::NewAlgorithm),
    Findings(findings::Findings),
    Bench(bench::Bench),
    PackData(pack_data::PackData),
}

impl Chore {
    fn run(self) -> Result<()> {
        match self {
            Self::NewAlgorithm(new) => new.run(workspace(), &registry()?),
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

/// The root of the checkout that this program runs in. Cargo does not rebuild a checkout that was
/// moved or copied, so the one that it was built in is only a fallback.
fn workspace() -> &'static Path {
    static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
        let here = env::current_dir().unwrap_or_default();
        let found =
            here.ancestors().find(|folder| folder.join("xtask/src/contributed.rs").exists());
        found.map_or_else(|| Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), Path::to_owned)
    });
    &ROOT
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
