//! `mh run`.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::{Path, PathBuf},
};

use clap::Args;
use mh_algos::Registry;
use mh_io::input::parse_count;
use mh_lab::{Finished, Group, Instance, Results, StudyFile, parse_algorithms};

use super::execution::{Execution, Record};
use crate::{
    failure::Failure,
    terminal::{Table, counted, scientific},
};

const EXAMPLES: &str = "\
Examples:
  mh run --algorithm gwo,dwse:population=50 --problem cec2017:1,3-30 --dim 30 \\
         --out results/first
  mh run study.toml
  mh run study.toml --slurm 100 --partition short --time 1:00:00";

/// The terminal shows each problem's means for a study up to this size.
const MOST_ROWS: usize = 300;

/// Run algorithms on problems; the same command again resumes
///
/// Flags override what a study file says.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Run {
    /// A study file, or a result folder to resume
    study: Option<PathBuf>,
    /// Algorithms: commas separate them, and colons their parameters
    #[arg(short, long, value_name = "A", alias = "algorithms", required_unless_present = "study")]
    algorithm: Vec<String>,
    /// Suites, some of their functions, or problem files: cec2011, cec2017:1,3-30 or beam.toml
    #[arg(short, long, value_name = "P", alias = "problems", required_unless_present = "study")]
    problem: Vec<String>,
    /// Dimensions, such as 10,30; not needed for problems of fixed size
    #[arg(short, long, value_name = "D", value_delimiter = ',', value_parser = parse_count::<usize>)]
    dim: Vec<usize>,
    /// Runs of each algorithm on each problem [default: the suite's, or 51]
    #[arg(short, long, value_name = "R", value_parser = parse_count::<u32>)]
    runs: Option<u32>,
    /// The budget of a run [default: the suite's, mostly 10,000 a variable]
    #[arg(short, long, value_name = "N", value_parser = parse_count::<u64>)]
    evaluations: Option<u64>,
    /// The seed from which each run's own is derived [default: 0]
    #[arg(short, long, value_name = "S", value_parser = parse_count::<u64>)]
    seed: Option<u64>,
    /// What to record at checkpoints [default: values]
    #[arg(long, value_name = "WHAT", ignore_case = true)]
    record: Option<Record>,
    /// Read the functions' data from your copy of the organisers' folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// The result folder [default for a study file: its `out`, or results/NAME]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    execution: Execution,
}

impl Run {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let path =
            self.study.as_ref().map(|p| if p.is_dir() { p.join("study.toml") } else { p.clone() });
        let mut file = match &path {
            Some(path) => StudyFile::read(path, registry)?,
            None => StudyFile::default(),
        };
        self.apply_flags(&mut file, registry)?;
        let study = file.study()?;

        let by_name = path.and_then(|path| Some(Path::new("results").join(path.file_stem()?)));
        let Some(out) = self.out.or(file.out).or(by_name) else {
            return Err(Failure::wrong_call("name a folder for the results with `--out DIR`"));
        };
        self.execution.carry_out(&study, &out, false, print_means)
    }

    fn apply_flags(&self, file: &mut StudyFile, registry: &Registry) -> Result<(), Failure> {
        let algorithms = parse_algorithms(&self.algorithm.join(","), registry)?;
        let (functions, custom) = file.problems(&self.problem.join(","))?;
        file.seed = self.seed.unwrap_or(file.seed);
        if file.groups.is_empty() {
            let mut group = Group::default();
            group.suite_runs = true;
            file.groups.push(group);
        }
        for group in &mut file.groups {
            if !self.algorithm.is_empty() {
                group.algorithms.clone_from(&algorithms);
            }
            if !self.problem.is_empty() {
                (group.functions, group.custom) = (functions.clone(), custom.clone());
            }
            if !self.dim.is_empty() {
                group.dims.clone_from(&self.dim);
            }
            group.runs = self.runs.unwrap_or(group.runs);
            group.suite_runs &= self.runs.is_none();
            group.evaluations = self.evaluations.or(group.evaluations);
            group.detail = self.record.map_or(group.detail, Into::into);
            group.data = self.data.clone().or(group.data.take());
        }
        Ok(())
    }
}

/// A table for each suite and dimension, with a row for each function and algorithm.
fn print_means(results: &Results) -> io::Result<()> {
    let study = results.study();
    let mut out = io::stdout().lock();
    if study.problems().count() * study.algorithms().len() > MOST_ROWS {
        return writeln!(out, "{} done.", counted(results.count().done, "run"));
    }
    let mut scopes = BTreeMap::<_, Vec<&Instance>>::new();
    study.problems().for_each(|problem| scopes.entry(problem.scope()).or_default().push(problem));
    for (scope, problems) in scopes {
        let has_errors = problems.iter().all(|problem| problem.shows_errors());
        let quantity = if has_errors { "mean error" } else { "mean value" };
        let mut table = Table::new("><>>>>");
        table.row(["F", "algorithm", "runs", quantity, "deviation", "median"]);
        for problem in problems {
            let measure = |run: &Finished| {
                problem.error_of_run(run.run, run.value).filter(|_| has_errors).unwrap_or(run.value)
            };
            for label in study.algorithms().iter().map(|algorithm| algorithm.label()) {
                let runs = results.runs(label, problem.id()).map(measure);
                let Ok(sample) = mh_stats::Summary::of(&runs.collect::<Vec<_>>()) else { continue };
                // Values differ in later digits than errors do.
                let spell = |x: f64| if has_errors { scientific(x) } else { format!("{x:.6e}") };
                table.row([
                    problem.id().function.to_string(),
                    label.to_owned(),
                    sample.count.to_string(),
                    spell(sample.mean),
                    sample.deviation.map(scientific).unwrap_or_default(),
                    spell(sample.median),
                ]);
            }
        }
        writeln!(out, "\n{scope}")?;
        table.write(&mut out, 2)?;
    }
    Ok(())
}
