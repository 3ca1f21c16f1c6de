//! The time that a study still needs, from the runs that it has.

use std::{
    collections::HashMap,
    time::{Duration, Instant},
};

use super::{
    attempt::attempt,
    cost::{USUAL_OVERHEAD, evaluation_cost},
};
use crate::{Entrant, Instance, Results, Study};

/// The length of a trial run, in nanoseconds by the model and in evaluations.
const TRIAL_NANOSECONDS: f64 = 1e7;
const FEWEST_TRIAL_EVALUATIONS: u64 = 1000;

/// Sums from which an overhead follows.
#[derive(Clone, Copy, Default)]
struct Overhead {
    nanoseconds: f64,
    coordinates: f64,
}

impl Overhead {
    fn add(&mut self, problem: &Instance, evaluations: u64, seconds: f64) {
        self.nanoseconds += seconds * 1e9 - evaluations as f64 * evaluation_cost(problem, 0.0);
        self.coordinates += evaluations as f64 * problem.id().dim as f64;
    }

    fn rate(self) -> Option<f64> {
        (self.coordinates > 0.0).then(|| (self.nanoseconds / self.coordinates).max(0.0))
    }
}

impl Results {
    /// About how much processor time the runs of `study` that this folder lacks will take.
    ///
    /// It goes by the runs that are here. An algorithm without any is timed on a trial of about
    /// 10 ms. The answer is `None` if a user's problem has no finished run to go by.
    pub fn time_left(&self, study: &Study) -> Option<Duration> {
        let mut overheads = HashMap::new();
        let mut seconds = 0.0;
        for series in study.series() {
            let count = self.count_series(series);
            if count.done == count.planned {
                continue;
            }
            let (algorithm, problem) = (series.algorithm, series.problem);
            let each = match self.mean_seconds([algorithm], problem) {
                Some(measured) => measured,
                None if problem.custom().is_some() => {
                    self.mean_seconds(self.study().algorithms(), problem)?
                }
                None => {
                    let overhead = *overheads.entry(algorithm.name()).or_insert_with(|| {
                        let measured = self.overhead(algorithm.name());
                        measured.or_else(|| trial(study, algorithm)).unwrap_or(USUAL_OVERHEAD)
                    });
                    problem.budget() as f64 * evaluation_cost(problem, overhead) / 1e9
                }
            };
            seconds += each * (count.planned - count.done) as f64;
        }
        Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }

    fn mean_seconds<'a>(
        &self,
        algorithms: impl IntoIterator<Item = &'a Entrant>,
        problem: &Instance,
    ) -> Option<f64> {
        let runs = algorithms.into_iter().flat_map(|one| self.runs(one.label(), problem.id()));
        let (sum, count) = runs.fold((0.0, 0.0), |(sum, n), run| (sum + run.seconds, n + 1.0));
        (count > 0.0).then(|| sum / count)
    }

    /// From the finished runs of every setting of an algorithm.
    fn overhead(&self, name: &str) -> Option<f64> {
        let mut overhead = Overhead::default();
        let settings = self.study().algorithms().iter().filter(|one| one.name() == name);
        let series = settings.flat_map(|algorithm| self.study().series_of(algorithm));
        for series in series.filter(|series| series.problem.function().is_some()) {
            for run in self.runs(series.algorithm.label(), series.problem.id()) {
                overhead.add(series.problem, run.evaluations, run.seconds);
            }
        }
        overhead.rate()
    }
}

/// Times a short run on the problem where the algorithm's own work stands out most.
fn trial(study: &Study, algorithm: &Entrant) -> Option<f64> {
    algorithm.code()?;
    let per_variable = |problem: &Instance| evaluation_cost(problem, 0.0) / problem.id().dim as f64;
    let problem = (study.series_of(algorithm).map(|series| series.problem))
        .filter(|problem| problem.function().is_some())
        .min_by(|a, b| per_variable(a).total_cmp(&per_variable(b)))?;
    let affordable = (TRIAL_NANOSECONDS / evaluation_cost(problem, USUAL_OVERHEAD)) as u64;
    let budget = affordable.max(FEWEST_TRIAL_EVALUATIONS).min(problem.budget());
    let (search, prepared) = (problem.search().evaluations(budget), problem.prepare().ok()?);

    let started = Instant::now();
    let outcome = attempt(search, algorithm, prepared, &Default::default()).ok()?;
    let mut overhead = Overhead::default();
    overhead.add(problem, outcome.evaluations, started.elapsed().as_secs_f64());
    overhead.rate()
}
