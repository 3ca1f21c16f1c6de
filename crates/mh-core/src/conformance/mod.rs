//! The checks that every algorithm must pass, whatever its idea.
//!
//! Each scenario runs with the algorithm's parameters, and again with the smallest `population`
//! that it allows. In each, the algorithm must spend its budget exactly, keep every point finite
//! and inside the bounds, show its generations, evaluate the user's guesses first, and give the same
//! points for the same seed.

mod scenarios;

use std::{
    fmt,
    ops::ControlFlow,
    panic::{AssertUnwindSafe, catch_unwind},
};

use self::scenarios::Scenario;
use crate::{Configured, Objective, Outcome, Search};

/// The result of one scenario.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The label of the algorithm as it was run.
    pub label: String,
    /// What was tried, such as `a budget of 5`.
    pub scenario: &'static str,
    /// The rule that was broken, if any.
    pub fault: Option<String>,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { label, scenario, fault } = self;
        write!(f, "{label}, with {scenario}: {}", fault.as_deref().unwrap_or("passed"))
    }
}

/// Runs every scenario, and returns what each found.
pub fn check(algorithm: &Configured) -> Vec<Finding> {
    let smallest =
        smallest_population(algorithm).filter(|small| small.label() != algorithm.label());
    let mut findings = Vec::new();
    for algorithm in std::iter::once(algorithm).chain(&smallest) {
        for scenario in scenarios::all() {
            let fault = catch_unwind(AssertUnwindSafe(|| examine(algorithm, &scenario)))
                .unwrap_or_else(|_| Err("it panicked".into()))
                .err();
            findings.push(Finding {
                label: algorithm.label().into(),
                scenario: scenario.name,
                fault,
            });
        }
    }
    findings
}

/// Runs every scenario, for use in a test.
///
/// # Panics
/// With a list of the faults, if there are any.
#[track_caller]
pub fn assert_conforms(algorithm: &Configured) {
    let faulty = check(algorithm).into_iter().filter(|finding| finding.fault.is_some());
    let faults: Vec<String> = faulty.map(|finding| finding.to_string()).collect();
    assert!(faults.is_empty(), "the algorithm does not conform:\n{}", faults.join("\n"));
}

fn smallest_population(algorithm: &Configured) -> Option<Configured> {
    (1..=100).find_map(|size: u32| {
        let size = size.to_string();
        let others = algorithm.parameters().filter(|&(name, _)| name != "population");
        algorithm.definition().configure(others.chain([("population", size.as_str())])).ok()
    })
}

/// A search as the objective and the callback saw it.
struct Trace {
    outcome: Outcome,
    points: Vec<Vec<f64>>,
    generations: u64,
}

fn trace(algorithm: &Configured, scenario: &Scenario, seed: u64) -> Result<Trace, String> {
    let (mut points, mut generations) = (Vec::new(), 0);
    let search = Search::new().evaluations(scenario.budget).seed(seed);
    let search = search.guesses(scenario.guesses.clone());
    let outcome = search.run_with(
        algorithm,
        &mut Objective::new(scenario.bounds.clone(), |x| {
            points.push(x.to_vec());
            (scenario.function)(x)
        }),
        |progress| {
            generations = progress.generations;
            ControlFlow::Continue(())
        },
    );
    Ok(Trace { outcome: outcome.map_err(|error| error.to_string())?, points, generations })
}

fn examine(algorithm: &Configured, scenario: &Scenario) -> Result<(), String> {
    let require = |holds: bool, fault: &str| if holds { Ok(()) } else { Err(fault.to_owned()) };
    let Trace { outcome, points, generations } = trace(algorithm, scenario, 1)?;

    let (spent, budget) = (points.len() as u64, scenario.budget);
    require(
        spent == budget && outcome.evaluations == budget,
        &format!("it spent {spent} of {budget} evaluations; search until the run halts"),
    )?;
    require(
        outcome.strays == 0,
        &format!("{} points were NaN or outside the bounds; repair them first", outcome.strays),
    )?;
    require(
        points.starts_with(&scenario.guesses),
        "the guesses were not evaluated first; begin with `first_population` or `start`",
    )?;
    require(
        generations > 0 || !scenario.is_long,
        "it showed no generation, so callbacks never run; call `end_generation` after each",
    )?;
    require(
        trace(algorithm, scenario, 1)?.points == points,
        "the same seed gave other points; draw only from `Run::rng`",
    )
}
