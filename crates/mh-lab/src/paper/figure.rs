//! A paper's data figures: what each shows, and the data that no study holds.

use std::ops::ControlFlow;

use mh_algos::{
    Registry,
    steps::{Control, SuccessMemory},
};
use mh_core::{Rng, Search, Snapshot};
use mh_problems::Function;
use serde::Deserialize;

use crate::{Error, ProblemId, parse_functions};

const PLANE: usize = 2;
const STEP_SIZE_DRAWS: usize = 100_000;

/// A `[[figure]]` of a protocol. Entries with the same number are parts of one figure.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Figure {
    /// Its number in the paper, such as `4.5`.
    pub number: String,
    /// What it shows.
    pub kind: FigureKind,
    /// Published names.
    #[serde(default)]
    pub algorithms: Vec<String>,
    /// What we had to assume, or nothing.
    #[serde(default)]
    pub note: String,
    #[serde(default)]
    problems: String,
    pub(super) dim: Option<usize>,
    /// When a population is shown: after these iterations, or these evaluations.
    #[serde(default)]
    iterations: Vec<u64>,
    #[serde(default)]
    evaluations: Vec<u64>,
    /// The evaluations of that run, if not the suite's.
    budget: Option<u64>,
}

/// What a figure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FigureKind {
    /// The mean error against evaluations, a panel for each problem.
    Convergence,
    /// Box plots of the final errors, a panel for each problem.
    Boxes,
    /// The population's diversity against evaluations, a panel for each problem.
    Diversity,
    /// The time of one run of every problem.
    Times,
    /// The members of one run in two variables.
    Population,
    /// The distribution of DWSE's step size.
    StepSize,
}

/// The population of one run in two variables, at the moments that a figure names.
#[derive(Debug)]
pub struct Stages {
    /// The algorithm's published name.
    pub algorithm: String,
    /// The function.
    pub function: Function,
    /// Each moment in words, and the members then.
    pub snapshots: Vec<(String, Snapshot)>,
}

impl Figure {
    /// Whether it is drawn from a study's runs.
    pub fn needs_runs(&self) -> bool {
        !matches!(self.kind, FigureKind::Population | FigureKind::StepSize)
    }

    /// Its functions.
    pub fn functions(&self) -> Vec<Function> {
        parse_functions(&self.problems).expect("the embedded protocols name known functions")
    }

    /// Whether it shows this problem.
    pub fn shows(&self, problem: &ProblemId) -> bool {
        self.dim.is_none_or(|dim| dim == problem.dim)
            && self.functions().iter().any(|function| {
                function.suite().name() == problem.suite && function.number() == problem.function
            })
    }

    /// Makes the short runs of a [`Population`](FigureKind::Population) figure.
    pub fn stages(&self) -> Result<Vec<Stages>, Error> {
        let mut all = Vec::new();
        for function in self.functions() {
            for name in &self.algorithms {
                let snapshots = self.snapshots(name, function)?;
                all.push(Stages { algorithm: name.clone(), function, snapshots });
            }
        }
        Ok(all)
    }

    fn snapshots(&self, name: &str, function: Function) -> Result<Vec<(String, Snapshot)>, Error> {
        let (algorithm, mut problem) = (Registry::builtin().parse(name)?, function.problem(PLANE)?);
        // A first run finds where each iteration ends, and the same run again records there.
        let budget = self.budget.unwrap_or(function.budget(PLANE));
        let (search, mut ends) = (Search::new().seed(0).evaluations(budget), Vec::new());
        search.run_with(&algorithm, &mut problem, |progress| {
            ends.push(progress.evaluations);
            ControlFlow::Continue(())
        })?;
        let by_count = self.evaluations.iter().map(|&n| ends.partition_point(|&end| end < n) + 1);
        let iterations = self.iterations.iter().map(|&n| n as usize).chain(by_count);
        let iterations: Vec<usize> = iterations.map(|n| n.min(ends.len())).collect();
        let search = search.checkpoints(iterations.iter().map(|&n| ends[n - 1])).record_positions();
        let snapshots = search.run(&algorithm, &mut problem)?.snapshots;
        let stage = |&n: &usize| {
            let snapshot = snapshots.iter().find(|one| one.evaluations >= ends[n - 1])?;
            Some((format!("Iteration {n}, {} evaluations", snapshot.evaluations), snapshot.clone()))
        };
        Ok(iterations.iter().filter_map(stage).collect())
    }

    /// Step sizes as DWSE draws them around their first value, 0.5.
    pub fn step_sizes() -> Vec<f64> {
        let (memory, mut rng) = (SuccessMemory::new(1, Control::new(0.5, 0.5)), Rng::new(0));
        (0..STEP_SIZE_DRAWS).map(|_| memory.draw(&mut rng).scale).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Paper;

    #[test]
    fn a_population_is_shown_at_the_papers_own_moments() {
        let stages = |paper: &str| {
            let figures = Paper::named(paper).unwrap().figures().iter();
            let mut populations = figures.filter(|one| one.kind == FigureKind::Population);
            populations.next().unwrap().stages().unwrap()
        };
        let wolves = stages("cgwo").into_iter().find(|one| one.algorithm == "gwo").unwrap();
        let (moment, snapshot) = &wolves.snapshots[0];
        assert_eq!(moment, "Iteration 10, 1000 evaluations");
        assert_eq!(snapshot.positions.len(), 100 * PLANE);

        let [(moment, early), (last, late)] = &stages("cgsa-h")[0].snapshots[..] else { panic!() };
        assert!(moment.starts_with("Iteration 2, ") && early.evaluations < 300, "{moment}");
        assert!(last.starts_with("Iteration 200, "), "{last}");
        assert!(late.spread < early.spread / 10.0);
    }

    /// A Cauchy variable of scale 0.1 lies within ±0.2 with chance 2·atan(2)/π, and the draws
    /// below −0.5, of chance ½ − atan(5)/π, are repeated.
    #[test]
    fn step_sizes_follow_the_cut_cauchy_distribution() {
        use std::f64::consts::PI;
        let near = Figure::step_sizes().into_iter().filter(|f| (f - 0.5).abs() < 0.2).count();
        let expected = 2.0 * 2f64.atan() / PI / (0.5 + 5f64.atan() / PI);
        assert!((near as f64 / STEP_SIZE_DRAWS as f64 - expected).abs() < 0.005);
    }
}
