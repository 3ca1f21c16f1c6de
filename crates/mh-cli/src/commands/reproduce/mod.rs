//! `mh reproduce`.

mod summary;
mod tables;

use std::{
    collections::BTreeSet,
    io,
    path::{Path, PathBuf},
};

use clap::Args;
use mh_algos::Registry;
use mh_io::input::parse_count;
use mh_lab::{Reproduction, Results, Selection, Study, parse_functions};

use super::execution::{Execution, Record};
use crate::{
    failure::Failure,
    terminal::{counted, duration, note, paragraph},
};

const EXAMPLES: &str = "\
Examples:
  mh reproduce
  mh reproduce cgwo --algorithm gwo,cgwo2 --runs 10
  mh reproduce dwse --problem cec2011 --runs 3
  mh reproduce ssgsa --figures
  mh reproduce cec2022
  mh reproduce mcwfs --full --dry-run

Verdicts compare our mean error with the published one:
  agrees         close, or within a factor of 2 and not distinct (p >= 0.01)
  near           within a factor of 2, but distinct
  unsure         beyond a factor of 2, but not distinct: too few runs to tell
  better, worse  beyond a factor of 2, and distinct or every run 10 times off";

/// Repeat the papers' experiments, and compare the results with theirs
///
/// Without --full it runs a slice: each paper's headline and base algorithms at one dimension, a few
/// runs each. The other flags override either.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Reproduce {
    /// The papers or competitions; see `mh list papers` [default: all papers]
    #[arg(value_name = "PAPER")]
    papers: Vec<String>,
    /// Run each paper's whole protocol, after showing what it will cost
    #[arg(long)]
    full: bool,
    /// Run what the papers' figures show, in place of the slice
    #[arg(long)]
    figures: bool,
    /// These of the papers' algorithms; any other is held against the headline's column
    #[arg(short, long, value_name = "A", alias = "algorithms")]
    algorithm: Vec<String>,
    /// These of the papers' problems: cec2011 or cec2017:1,3-10
    #[arg(short, long, value_name = "P", alias = "problems")]
    problem: Vec<String>,
    /// These of the papers' dimensions
    #[arg(short, long, value_name = "D", value_delimiter = ',', value_parser = parse_count::<usize>)]
    dim: Vec<usize>,
    /// Runs of each algorithm on each problem
    #[arg(short, long, value_name = "R", value_parser = parse_count::<u32>)]
    runs: Option<u32>,
    /// The seed from which each run's own is derived
    #[arg(short, long, value_name = "S", default_value = "0", value_parser = parse_count::<u64>)]
    seed: u64,
    /// What to record at checkpoints
    #[arg(long, value_name = "WHAT", default_value = "values", ignore_case = true)]
    record: Record,
    /// Print the table of each function too
    #[arg(long, conflicts_with = "brief")]
    per_function: bool,
    /// Leave that table out, which is the default
    #[arg(long, hide = true)]
    brief: bool,
    /// The result folder [default: results/PAPER, or results/papers for all]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    execution: Execution,
}

impl Reproduce {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let mut selection = Selection::default();
        selection.papers.clone_from(&self.papers);
        selection.full = self.full;
        selection.figures = self.figures;
        selection.algorithms.clone_from(&self.algorithm);
        selection.functions = parse_functions(&self.problem.join(","))?;
        selection.dims.clone_from(&self.dim);
        selection.runs = self.runs;
        selection.seed = self.seed;
        selection.detail = self.record.into();
        let study = selection.study(registry)?;
        let whole = whole_protocols(&study, registry)?;

        let name = if self.papers.is_empty() { "papers".into() } else { study.papers().join("+") };
        let out = self.out.unwrap_or_else(|| Path::new("results").join(name));
        let is_whole = study.total_runs() >= whole.total_runs() && self.full;
        note!("{}", paragraph(&describe(&study, is_whole), 0));
        self.execution.carry_out(&study, &out, true, |results| {
            let (papers, mut out) = (Reproduction::of(results), io::stdout().lock());
            tables::print_papers(&papers, self.per_function, &mut out)?;
            if !is_whole {
                note!("\n{}", paragraph(&cost_of_the_whole(results, &whole), 0));
            }
            summary::print(&papers, &mut out)
        })
    }
}

fn whole_protocols(study: &Study, registry: &Registry) -> Result<Study, Failure> {
    let mut selection = Selection::default();
    selection.papers = study.papers().into_iter().map(str::to_owned).collect();
    selection.full = true;
    Ok(selection.study(registry)?)
}

fn describe(study: &Study, is_whole: bool) -> String {
    const MOST_NAMED: usize = 20;
    let mut names: Vec<&str> = Vec::new();
    for name in study.algorithms().iter().map(|algorithm| algorithm.name()) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let names =
        if names.len() > MOST_NAMED { counted(names.len(), "algorithm") } else { names.join(", ") };
    let scopes: BTreeSet<_> = study.problems().map(|problem| problem.scope()).collect();
    let scopes: Vec<String> = scopes.iter().map(ToString::to_string).collect();
    let extent = if is_whole { "The whole protocol" } else { "A slice" };
    format!("{extent} of {}: {names} on {}.", study.papers().join(", "), scopes.join(", "))
}

fn cost_of_the_whole(results: &Results, whole: &Study) -> String {
    let [ours, all] = [results.study(), whole].map(|study| counted(study.total_runs(), "run"));
    let cost = results.time_left(whole).map(duration);
    let cost = cost.map(|left| format!(", and would take about {left} more of processor time"));
    format!("This was a slice of {ours}. --full has {all}{}.", cost.unwrap_or_default())
}
