//! When runs first reached a suite's targets.

use super::{Cell, Group};
use crate::Quantity;
use crate::comparison::Run;

/// The errors that a suite counts as targets, from the largest.
pub(crate) struct Targets(pub Vec<f64>);

impl Targets {
    /// Those of the group's suite, if its results are errors and some run shows when it got there.
    pub(crate) fn of(group: &Group<'_>) -> Option<Self> {
        let targets = group.suite()?.targets();
        let are_errors = group.rows.iter().all(|row| row.problem.quantity == Quantity::Error);
        (!targets.is_empty() && are_errors && group.cells().any(is_timed)).then_some(Self(targets))
    }

    /// The evaluations after which a run first had an error of at most target number `index`.
    pub(crate) fn hit(&self, run: &Run, index: usize) -> Option<u64> {
        if let Some(hits) = &run.hits {
            return hits.get(index).copied();
        }
        let history = run.history.as_ref()?;
        let at = history.values.iter().position(|&error| error <= self.0[index])?;
        Some(history.evaluations[at])
    }

    /// The evaluations that all runs spent until they reached a target or ended, divided by the
    /// number that reached it. That is infinite if none did.
    pub(crate) fn expected_running_time(&self, runs: &[Run], index: usize) -> f64 {
        let spent = |run: &Run| self.hit(run, index).unwrap_or_else(|| length(run)) as f64;
        runs.iter().map(spent).sum::<f64>() / self.successes(runs, index) as f64
    }

    pub(crate) fn successes(&self, runs: &[Run], index: usize) -> usize {
        runs.iter().filter_map(|run| self.hit(run, index)).count()
    }
}

/// Whether every run shows when it reached each target.
pub(crate) fn is_timed(cell: &Cell<'_>) -> bool {
    cell.sample.runs.iter().all(|run| run.hits.is_some() || run.history.is_some())
}

/// The evaluations that a run spent.
pub(crate) fn length(run: &Run) -> u64 {
    run.evaluations.or(run.history.as_ref().map(|history| history.end())).unwrap_or(0)
}

/// What to say of runs that come from other people's files, which have only a curve.
pub(crate) fn note(group: &Group<'_>) -> &'static str {
    let mut runs = group.cells().flat_map(|cell| &cell.sample.runs);
    match runs.any(|run| run.hits.is_none() && run.history.is_some()) {
        true => " For runs read from files, a time is that of the first recorded point on target.",
        false => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::comparison::Trace;

    #[test]
    fn a_run_that_misses_a_target_counts_in_full() {
        let recorded = |hits: &[u64]| Run {
            hits: Some(hits.into()),
            evaluations: Some(1000),
            ..Run::default()
        };
        let curve = Trace { evaluations: [5, 50, 400].into(), values: [20.0, 10.0, 3.0].into() };
        let from_file = Run { history: Some(curve), ..Run::default() };
        let runs = [recorded(&[10, 200]), recorded(&[30]), recorded(&[]), from_file];
        let targets = Targets(vec![10.0, 1.0, 0.1]);
        let times = [0, 1, 2].map(|index| targets.expected_running_time(&runs, index));
        assert_eq!(times, [1090.0 / 3.0, 2600.0, f64::INFINITY]);
    }
}
