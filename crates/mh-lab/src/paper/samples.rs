//! What a reproduction needs to know of our runs, wherever they are kept.

use mh_stats::{Summary, mean};

use crate::{Instance, Record, Results};

/// One number that a run yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    /// The best value less the best known one.
    Error,
    /// The time that the run took.
    Seconds,
    /// The population's mean diversity between 45% and 55% of the budget.
    MiddleDiversity,
    /// The same in the last tenth of the budget.
    LateDiversity,
}

/// The errors of one algorithm on one problem, as a table prints them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Errors {
    /// The number of runs.
    pub runs: usize,
    /// The mean.
    pub mean: f64,
    /// The standard deviation, unless there is one run only.
    pub deviation: Option<f64>,
}

impl Errors {
    /// `None` without a run.
    pub fn of(errors: &[f64]) -> Option<Self> {
        let Summary { count, mean, deviation, .. } = Summary::of(errors).ok()?;
        Some(Self { runs: count, mean, deviation })
    }
}

/// Our runs: a result folder, or the data that the manual keeps.
pub trait Samples {
    /// The measure of each run that has it.
    fn measure(&self, label: &str, problem: &Instance, measure: Measure) -> Vec<f64>;

    /// The summary of the errors, which may be known where the single runs are not.
    fn errors(&self, label: &str, problem: &Instance) -> Option<Errors> {
        Errors::of(&self.measure(label, problem, Measure::Error))
    }
}

impl Samples for Results {
    fn measure(&self, label: &str, problem: &Instance, measure: Measure) -> Vec<f64> {
        let runs = self.runs(label, problem.id());
        let diversity = |from: f64, to: f64| {
            let budget = problem.budget() as f64;
            let of_run = |record: &Record| {
                let within = record.snapshots.iter().filter(|snapshot| {
                    (from * budget..=to * budget).contains(&(snapshot.evaluations as f64))
                });
                mean(&within.map(|snapshot| snapshot.diversity).collect::<Vec<_>>()).ok()
            };
            // A record that can no longer be read is reported by whoever draws it.
            let records = self.records(label, problem.id()).unwrap_or_default();
            records.iter().filter_map(of_run).collect()
        };
        match measure {
            Measure::Error => {
                runs.map(|run| run.value - problem.best_known().unwrap_or(0.0)).collect()
            }
            Measure::Seconds => runs.map(|run| run.seconds).collect(),
            Measure::MiddleDiversity => diversity(0.45, 0.55),
            Measure::LateDiversity => diversity(0.9, 1.0),
        }
    }
}
