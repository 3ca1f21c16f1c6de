//! `mh minimize`.

mod answer;
mod problem;

use std::{io, path::PathBuf, sync::Arc, time::Duration};

use clap::Args;
use mh_algos::Registry;
use mh_core::{Outcome, Stop, Warning};
use mh_external::{Callbacks, Minimization, MinimizeError, Source, Status, parse_duration};
use mh_io::input::parse_count;

use self::{answer::Answer, problem::ProblemFlags};
use crate::{
    failure::Failure,
    progress::Meter,
    signals::Watch,
    terminal::{counted, note, scientific},
};

const EXAMPLES: &str = "\
Examples:
  mh minimize --bounds=-5:5 --dim 10 -- python3 model.py
  mh minimize spring.toml --workers 4 --timeout 10m --out results/spring
  mh minimize --bounds=0:1,2:9 --integer x2 --per-point -- ./simulate {x1} {x2}
  mh minimize beam.toml -e 300 -j 4 --scratch --on-failure nan --retries 1 --out beam";

/// Optimise a function that a command of yours computes
///
/// The command reads one point a line from its standard input, and answers each with the value on
/// a line of its own, which it must flush.
#[derive(Args)]
#[command(after_help = EXAMPLES, alias = "minimise")]
pub(crate) struct Minimize {
    /// The algorithm, with any parameters after colons, or an algorithm file [default: l-shade, or auto for a small budget]
    #[arg(short, long, value_name = "A")]
    algorithm: Option<String>,
    /// The budget; a larger one continues a journal [default: 10,000 a variable]
    #[arg(short, long, value_name = "N", value_parser = parse_count::<u64>)]
    evaluations: Option<u64>,
    /// The seed [default: 0]
    #[arg(short, long, value_name = "S", value_parser = parse_count::<u64>)]
    seed: Option<u64>,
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
    /// Go on from the best points of a journal that cannot be replayed
    #[arg(long, requires = "out")]
    warm_start: bool,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    problem: ProblemFlags,
}

impl Minimize {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let problem = self.problem.into_spec()?;
        let watch = Watch::start();
        let mut search = Minimization::default();
        search.algorithm = self.algorithm;
        search.evaluations = self.evaluations;
        search.seed = self.seed;
        search.target = self.target;
        search.time_limit = self.time_limit;
        search.stagnation = self.stagnation;
        search.workers = self.workers;
        search.out = self.out;
        search.warm_start = self.warm_start;
        search.interrupt = Some(watch.flag());

        let mut meter = Meter::start();
        let mut show = |status: &Status| meter.update(share_done(status), || describe(status));
        let mut callbacks = Callbacks::default();
        callbacks.evaluation = Some(&mut show);
        callbacks.warning = Some(Arc::new(|warning: &Warning| note!("warning: {warning}")));
        let result = search.run(registry, Source::Command(&problem), callbacks);
        drop(meter);

        let best = match &result {
            Ok(best) => Some(best),
            Err(MinimizeError::Failed { best, .. }) => best.as_deref(),
            Err(_) => None,
        };
        if let Some(best) = best {
            let (answer, out) =
                (Answer { best, variables: &problem.variables }, &mut io::stdout().lock());
            if self.json { answer.write_json(out) } else { answer.write_text(out) }?;
        }
        let resume = match search.out {
            Some(_) => "The same command resumes.",
            None => "With `--out DIR`, a search can be resumed.",
        };
        if let Some(signal) = watch.signal() {
            if let Err(error) = &result {
                note!("error: {error}");
            }
            return Err(Failure::interrupted(signal, format!("Stopped. {resume}")));
        }
        match result {
            Ok(best) => check_usable(&best.outcome),
            Err(MinimizeError::Refused(error)) => Err(error.into()),
            Err(MinimizeError::Failed { cause, best: Some(_), .. }) => {
                // What goes wrong with the journal comes with its own remedy.
                Err(Failure::failed(match cause.into_inner() {
                    cause if cause.is::<mh_io::Error>() => cause.to_string(),
                    cause => format!("{cause}\n{resume}"),
                }))
            }
            Err(error) => Err(Failure::failed(error)),
        }
    }
}

/// Of this call's work, so that a replay does not shorten the estimate of the time left.
fn share_done(status: &Status) -> f64 {
    let Status { evaluations, replayed, budget, .. } = *status;
    (evaluations - replayed) as f64 / budget.saturating_sub(replayed).max(1) as f64
}

fn describe(status: &Status) -> String {
    let Status { evaluations, budget, failures, value, violation, .. } = *status;
    let failed = if failures > 0 { format!(" ({failures} failed)") } else { String::new() };
    let note = if violation > 0.0 { " (infeasible)" } else { "" };
    format!("{evaluations} of {budget} evaluations{failed}, best {}{note}", scientific(value))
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
