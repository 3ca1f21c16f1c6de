//! How many of CEC2006's g01 to g13 are solved, with objective and inequalities in random units.

use mh_algos::Registry;
use mh_core::{Rng, Search, Stop};

use super::{cec2006::PROBLEMS, verdict};
use crate::{Result, bench::table};

const SEEDS: std::ops::RangeInclusive<u64> = 101..=110;

pub(super) fn measure() -> Result<()> {
    let mut rows = Vec::new();
    for (budget, goal) in [(2000, 10.0), (20_000, 12.0)] {
        let (ours, missed) = solved("auto", budget)?;
        let (theirs, _) = solved("l-shade", budget)?;
        let figures = [budget.to_string(), format!("{ours:.1}"), format!("{theirs:.1}"), missed];
        rows.push(figures.into_iter().chain([goal.to_string(), verdict(ours >= goal)]).collect());
    }
    let header = ["Evaluations", "auto", "l-shade", "Runs that auto missed", "Target", "Result"];
    table::print("CEC2006: problems solved, of 13", &header, rows);
    Ok(())
}

/// The mean number solved, and a list of the failures.
fn solved(method: &str, budget: u64) -> Result<(f64, String)> {
    let (algorithm, runs) = (Registry::builtin().parse(method)?, SEEDS.count());
    let (mut total, mut missed) = (0, Vec::new());
    for (constrained, number) in PROBLEMS.iter().zip(1..) {
        let mut count = 0;
        for seed in SEEDS {
            let (mut problem, target) =
                constrained.in_random_units(&mut Rng::new(100 * seed + number));
            let search = Search::new().seed(seed).evaluations(budget).target(target);
            count += usize::from(search.run(&algorithm, &mut problem)?.stop == Stop::Target);
        }
        total += count;
        if count < runs {
            missed.push(format!("g{number:02}: {} of {runs}", runs - count));
        }
    }
    Ok((total as f64 / runs as f64, missed.join(", ")))
}
