//! A model of what a run costs.
//!
//! An evaluation costs what its function states, plus an overhead for each variable that depends
//! on the algorithm and the machine.

use crate::Instance;

/// Nanoseconds for each variable and evaluation, where nothing has been measured.
pub(super) const USUAL_OVERHEAD: f64 = 10.0;
/// Nanoseconds for an evaluation of a user's problem, as far as the order of runs is concerned.
const CUSTOM_COST: f64 = 1e5;

pub(super) fn evaluation_cost(problem: &Instance, overhead: f64) -> f64 {
    let dim = problem.id().dim;
    problem.function().map_or(CUSTOM_COST, |function| function.cost(dim)) + overhead * dim as f64
}

/// The nanoseconds of a run by the model alone, and so the same on every machine.
pub(super) fn nominal_cost(problem: &Instance) -> u128 {
    u128::from(problem.budget()) * (evaluation_cost(problem, USUAL_OVERHEAD) as u128).max(1)
}
