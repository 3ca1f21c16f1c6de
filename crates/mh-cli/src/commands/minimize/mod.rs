//! `mh minimize`.

mod answer;
mod problem;

use std::{io, path::PathBuf, time::Duration};

use clap::Args;
use mh_algos::Registry;
use mh_core::{Outcome, Stop};
use mh_external::{Minimization, Minimized, parse_duration};
use mh_io::input::parse_count;

use self::{answer::Answer, problem::ProblemFlags};
use crate::{
    failure::Failure,
    progress::Meter,
    signals::Watch,
    terminal::{counted, scientific},
};

const EXAMPLES: &str = "\
Examples:
  mh minimize --bounds=-5:5 --dim 10 -- python3 model.py
  mh minimize spring.toml --workers 4 --timeout 10m --out results/spring
  mh minimize --bounds=0:1,2:9 --integer x2 --per-point -- ./simulate {x1} {x2}";

/// Optimise a function that a command of yours computes
///
/// The command reads one point a line from its standard input, and answers each with the value on
/// a line of its own, which it must flush.
#[derive(Args)]
#[command(after_help = EXAMPLES, alias = "minimise")]
pub(crate) struct Minimize {
    /// The algorithm, with any parameters after colons
    #[arg(short, long, value_name = "A", default_value = Registry::DEFAULT)]
    algorithm: String,
    /// The budget [default: 10,000 a variable]
    #[arg(short, long, value_name = "N", value_parser = parse_count::<u64>)]
    evaluations: Option<u64>,
    /// The seed
    #[arg(short, long, value_name = "S", default_value = "0", value_parser = parse_count::<u64>)]
    seed: u64,
    /// Stop once a feasible point is at least this good
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    target: Option<f64>,
    /// Stop after this time, such as 90s or 2h
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    time_limit: Option<Duration>,
    /// Stop after this many evaluations without a better point
    #[arg(long, value_name = "N", value_parser = parse_count::<u64>)]
    stagnation: Option<u64>,
    /// Copies of the command that run at once; the result stays the same
    #[arg(short = 'j', long, value_name = "W", default_value = "1", value_parser = parse_count::<usize>)]
    workers: usize,
    /// Journal the evaluations in this folder, and resume from it
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    problem: ProblemFlags,
}

impl Minimize {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let algorithm = registry.parse(&self.algorithm).map_err(Failure::wrong_call)?;
        let problem = self.problem.into_spec()?;
        let watch = Watch::start();
        let mut search = Minimization::default();
        search.evaluations = self.evaluations;
        search.seed = self.seed;
        search.target = self.target;
        search.time_limit = self.time_limit;
        search.stagnation = self.stagnation;
        search.workers = self.workers;
        search.out = self.out;
        search.interrupt = watch.flag();

        let budget = search.budget(problem.variables.len());
        let mut meter = Meter::start();
        let result = search.run(&algorithm, &problem, |progress| {
            let (spent, best) = (progress.evaluations, progress.value);
            let note = if progress.violation > 0.0 { " (infeasible)" } else { "" };
            meter.update(spent as f64 / budget as f64, || {
                format!("{spent} of {budget} evaluations, best {}{note}", scientific(best))
            });
        });
        drop(meter);

        if let Ok(Minimized { outcome, .. }) = &result {
            let (variables, algorithm) = (&problem.variables[..], algorithm.label());
            let answer = Answer { outcome, variables, algorithm, seed: self.seed };
            let out = &mut io::stdout().lock();
            if self.json { answer.write_json(out) } else { answer.write_text(out) }?;
        }
        let resume = match search.out {
            Some(_) => "The same command resumes.",
            None => "With `--out DIR`, a search can be resumed.",
        };
        if let Some(signal) = watch.signal() {
            return Err(Failure::interrupted(signal, format!("Stopped. {resume}")));
        }
        let Minimized { outcome, failure, .. } = result?;
        match failure {
            Some(failure) => Err(Failure::failed(format!("{failure}\n{resume}"))),
            None => check_usable(&outcome),
        }
    }
}

/// A script must not take a point for an answer when it is none.
fn check_usable(outcome: &Outcome) -> Result<(), Failure> {
    let tried = counted(outcome.evaluations, "evaluation");
    let more =
        if outcome.stop == Stop::Budget { "raise `--evaluations`" } else { "search for longer" };
    if outcome.value.is_nan() {
        Err(Failure::failed(format!("all {tried} gave NaN: check the command and the bounds")))
    } else if outcome.is_feasible() {
        Ok(())
    } else {
        Err(Failure::failed(format!(
            "no feasible point in {tried}; the nearest misses by {}. Check the constraints' signs, \
             give a feasible `--guess`, or {more}",
            scientific(outcome.violation)
        )))
    }
}
