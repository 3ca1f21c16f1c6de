//! The share of BBOB's targets that each method reaches, by dimension and budget.

use std::{fs, ops::RangeInclusive};

use mh_algos::Registry;
use mh_core::{Problem, Search};
use mh_problems::Suite;

use super::{Searches, figure, verdict};
use crate::{Result, bench::table, workspace};

/// `auto` comes first. The rest are its rivals.
pub(super) const METHODS: [&str; 5] = ["auto", "l-shade", "pycma", "dual_annealing", "slsqp"];
const DIMS: [usize; 5] = [2, 5, 10, 20, 40];
/// In evaluations a variable.
const BUDGETS: [u64; 7] = [20, 50, 100, 200, 500, 1000, 10_000];
const SOLVED: f64 = 1e-8;

pub(super) struct Cell {
    pub(super) dim: usize,
    pub(super) budget: u64,
    problems: usize,
    pub(super) shares: [f64; METHODS.len()],
}

impl Cell {
    fn lead(&self) -> f64 {
        self.shares[0] - self.shares[1..].iter().copied().fold(0.0, f64::max)
    }
}

/// `auto`'s constants were chosen on instances 1 to 5. Costly cells get fewer instances, or none.
fn instances(dim: usize, budget: u64, full: bool) -> Option<RangeInclusive<u32>> {
    match (dim, budget) {
        _ if full => Some(11..=15),
        (_, ..=100) => Some(11..=15),
        (..=20, ..=1000) | (..=5, _) => Some(11..=12),
        (_, ..=1000) => Some(11..=11),
        _ => None,
    }
}

/// The share of the 51 targets from 10² to 10⁻⁸, five in a decade, that an error reaches.
fn share_of_targets(error: f64) -> f64 {
    (0..=50).filter(|&k| error <= 10f64.powf(f64::from(10 - k) / 5.0)).count() as f64 / 51.0
}

pub(super) fn measure(searches: &mut Searches, full: bool) -> Result<()> {
    let mut cells = Vec::new();
    for dim in DIMS {
        eprintln!("BBOB in {dim} variables");
        // The longest runs go first, since a peer's run also serves the smaller budgets.
        for budget in BUDGETS.into_iter().rev() {
            if let Some(instances) = instances(dim, budget, full) {
                cells.push(measure_cell(searches, dim, budget, instances)?);
            }
        }
    }
    cells.sort_by_key(|cell| (cell.dim, cell.budget));

    let header = [&["D", "Evaluations a variable", "Problems"][..], &METHODS, &["Lead"]].concat();
    let row = |cell: &Cell| {
        let keys = [cell.dim.to_string(), cell.budget.to_string(), cell.problems.to_string()];
        let shares = cell.shares.map(|share| format!("{share:.3}"));
        keys.into_iter().chain(shares).chain([format!("{:+.3}", cell.lead())]).collect()
    };
    table::print("BBOB: share of targets reached", &header, cells.iter().map(row));
    let least = cells.iter().map(Cell::lead).fold(f64::INFINITY, f64::min);
    let mean = cells.iter().map(Cell::lead).sum::<f64>() / cells.len() as f64;
    let goals = [("Least", least, -0.03), ("Mean", mean, 0.02)].map(|(name, lead, goal)| {
        vec![name.into(), format!("{lead:+.3}"), format!("{goal:+}"), verdict(lead >= goal)]
    });
    table::print(
        "BBOB: lead over the best rival",
        &["Over the cells", "Lead", "Target", "Result"],
        goals,
    );

    let path = workspace().join("target/bbob-targets.svg");
    fs::write(&path, figure::draw(&cells))?;
    eprintln!("The figure is {}", path.display());
    Ok(())
}

fn measure_cell(
    searches: &mut Searches,
    dim: usize,
    budget: u64,
    instances: RangeInclusive<u32>,
) -> Result<Cell> {
    let registry = Registry::builtin();
    let (mut totals, mut problems) = ([0.0; METHODS.len()], 0);
    for instance in instances {
        for function in Suite::Bbob.functions() {
            let (number, mut problem) =
                (function.number(), function.with_instance(instance)?.problem(dim)?);
            let minimum = problem.minimum().ok_or("a BBOB function has no known minimum")?;
            let search = Search::new().seed((100 * number + instance).into());
            let search = search.evaluations(budget * dim as u64).target(minimum + SOLVED);
            for (total, method) in totals.iter_mut().zip(METHODS) {
                *total += share_of_targets(match registry.parse(method) {
                    Ok(ours) => search.run(&ours, &mut problem)?.value - minimum,
                    Err(_) => searches.best(
                        method,
                        ("bbob", number),
                        problem.bounds(),
                        instance,
                        budget,
                    )?,
                });
            }
            problems += 1;
        }
    }
    Ok(Cell { dim, budget, problems, shares: totals.map(|total| total / problems as f64) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn targets_are_counted_from_100_down_to_the_last() {
        let reached = [f64::NAN, 101.0, 100.0, 1.0, 2e-8, 9e-9].map(share_of_targets);
        assert_eq!(reached, [0.0, 0.0, 1.0, 11.0, 49.0, 51.0].map(|count| count / 51.0));
    }
}
