//! `mh list`.

use std::io;

use clap::{Args, ValueEnum};
use mh_algos::{Map, Registry};
use mh_lab::Paper;
use mh_problems::{Dims, Suite};

use crate::{
    failure::Failure,
    terminal::{Table, note},
};

const EXAMPLES: &str = "\
Examples:
  mh list papers
  mh list algorithms --parameters

An algorithm's basis says what it was written from:
  code           its authors' program, or a copy of it
  text           a printed description
  inferred       details were chosen to match a table, so agreement proves less
  reconstructed  there was no source, so results against it are not counted";

/// List the algorithms, suites, problems, chaotic maps and papers, one a line
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct List {
    /// What to list [default: everything]
    #[arg(ignore_case = true)]
    kind: Option<Kind>,
    /// Show each algorithm's parameters and defaults in place of its description
    #[arg(long)]
    parameters: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Kind {
    Algorithms,
    Suites,
    Problems,
    Maps,
    Papers,
}

impl List {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let kind = self.kind.or(self.parameters.then_some(Kind::Algorithms));
        for &each in kind.as_ref().map_or(Kind::value_variants(), std::slice::from_ref) {
            if kind.is_none() {
                note!("\n{each:?}:");
            }
            let mut table = Table::new("<<<");
            match each {
                Kind::Algorithms => self.algorithms(registry, &mut table),
                Kind::Suites => suites(&mut table),
                Kind::Problems => problems(&mut table),
                Kind::Maps => Map::all().for_each(|map| table.row([map.name(), map.formula()])),
                Kind::Papers => Paper::all()
                    .iter()
                    .chain(Paper::competitions())
                    .for_each(|p| table.row([p.name(), p.title()])),
            }
            table.write(&mut io::stdout().lock(), 0)?;
        }
        Ok(())
    }

    fn algorithms(&self, registry: &Registry, table: &mut Table) {
        for algorithm in registry.definitions() {
            let defaults = algorithm.defaults().map(|(name, value)| format!("{name}={value}"));
            let defaults = defaults.collect::<Vec<_>>().join(" ");
            let about = if self.parameters { &defaults } else { algorithm.summary() };
            table.row([algorithm.name(), &algorithm.basis().to_string(), about]);
        }
    }
}

fn suites(table: &mut Table) {
    for suite in Suite::iter() {
        let size = format!("{} functions, {} runs", suite.functions().count(), suite.runs());
        table.row([suite.name(), &size, suite.title()]);
    }
}

fn problems(table: &mut Table) {
    for function in Suite::iter().flat_map(Suite::functions) {
        let dims = match function.dims() {
            Dims::Listed(dims) => dims.iter().map(usize::to_string).collect::<Vec<_>>().join(","),
            Dims::Any => "any".to_owned(),
            Dims::Between(least, most) => format!("{least}-{most}"),
            fixed => fixed.to_string(),
        };
        table.row([function.to_string(), format!("D={dims}"), function.name().to_owned()]);
    }
}
