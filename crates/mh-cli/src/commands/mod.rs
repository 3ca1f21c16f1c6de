//! The commands, one to a module.

mod audit;
mod cluster;
mod compare;
mod completions;
mod eval;
mod execution;
mod list;
mod merge;
mod minimize;
mod plot;
mod presentation;
mod report;
mod reproduce;
mod run;
mod status;

use clap::Subcommand;
use mh_algos::Registry;

use crate::failure::Failure;

#[derive(Subcommand)]
pub(crate) enum Command {
    Reproduce(reproduce::Reproduce),
    Run(run::Run),
    Minimize(minimize::Minimize),
    Audit(audit::Audit),
    Status(status::Status),
    Merge(merge::Merge),
    Report(report::Report),
    Compare(compare::Compare),
    Plot(plot::Plot),
    List(list::List),
    Eval(eval::Eval),
    Completions(completions::Completions),
}

impl Command {
    /// `interface` describes the whole command line.
    pub(crate) fn run(
        self,
        registry: &Registry,
        interface: fn() -> clap::Command,
    ) -> Result<(), Failure> {
        match self {
            Self::Reproduce(command) => command.run(registry),
            Self::Run(command) => command.run(registry),
            Self::Minimize(command) => command.run(registry),
            Self::Audit(command) => command.run(registry),
            Self::Status(command) => command.run(),
            Self::Merge(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Plot(command) => command.run(registry),
            Self::List(command) => command.run(registry),
            Self::Eval(command) => command.run(),
            Self::Completions(command) => command.run(interface()),
        }
    }
}
