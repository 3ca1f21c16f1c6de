//! CEC2011's real-world problems: `auto` against L-SHADE and pycma, by the medians of their runs.

use mh_algos::Registry;
use mh_core::{Problem, Search};
use mh_problems::Suite;

use super::{Searches, median, verdict};
use crate::{Result, bench::table};

const RIVALS: [&str; 2] = ["l-shade", "pycma"];
/// In evaluations a variable. The longer runs go first, since pycma's also serve the shorter.
const BUDGETS: [u64; 2] = [2000, 100];
/// Larger problems take pycma minutes for each long run.
const MOST_VARIABLES: usize = 40;
/// Medians that agree to this share are a tie.
const TIE: f64 = 1e-6;

pub(super) fn measure(searches: &mut Searches, full: bool) -> Result<()> {
    let (registry, runs) = (Registry::builtin(), if full { 11 } else { 3 });
    let (mut rows, mut tallies) = (Vec::new(), Vec::new());
    for budget in BUDGETS {
        eprintln!("CEC2011 with {budget} evaluations a variable");
        let mut results = Vec::new();
        for function in Suite::Cec2011.functions() {
            let (number, dim) = (function.number(), function.default_dim().ok_or("no dimension")?);
            if !full && budget > 100 && dim > MOST_VARIABLES {
                continue;
            }
            let mut problem = function.problem(dim)?;
            let mut median_of = |method: &str| -> Result<f64> {
                let best = |run: u32| match registry.parse(method) {
                    Ok(ours) => {
                        let search =
                            Search::new().seed(run.into()).evaluations(budget * dim as u64);
                        Ok(search.run(&ours, &mut problem)?.value)
                    }
                    Err(_) => {
                        searches.best(method, ("cec2011", number), problem.bounds(), run, budget)
                    }
                };
                Ok(median((1..=runs).map(best).collect::<Result<_>>()?))
            };
            let medians = [median_of("auto")?, median_of(RIVALS[0])?, median_of(RIVALS[1])?];
            let keys = [budget.to_string(), format!("F{number}"), dim.to_string()];
            rows.push(
                keys.into_iter().chain(medians.map(|value| format!("{value:.5e}"))).collect(),
            );
            results.push((number, medians));
        }
        for (rival, column) in RIVALS.into_iter().zip(1..) {
            let pairs =
                results.iter().map(|(number, medians)| (*number, medians[0], medians[column]));
            tallies.push([vec![budget.to_string(), rival.into()], tally(pairs)].concat());
        }
    }
    let keys = ["Evaluations a variable", "Problem", "D", "auto"];
    table::print(&format!("CEC2011: medians of {runs} runs"), &[&keys[..], &RIVALS].concat(), rows);
    let header = [keys[0], "Against", "Wins", "Ties", "Losses", "Worst factor", "Result"];
    table::print("CEC2011: auto's record", &header, tallies);
    Ok(())
}

/// Each problem's number, our value and theirs, as the cells from `Wins` to `Result`.
fn tally(pairs: impl Iterator<Item = (u32, f64, f64)>) -> Vec<String> {
    let (mut wins, mut ties, mut losses, mut worst) = (0, 0, 0, (1.0, String::new()));
    for (number, ours, theirs) in pairs {
        if (ours - theirs).abs() <= TIE * theirs.abs() {
            ties += 1;
        } else if ours < theirs {
            wins += 1;
        } else {
            losses += 1;
            // Below 0, the better value is the larger in size. Across 0 there is no factor.
            let factor = if ours * theirs > 0.0 {
                (ours / theirs).max(theirs / ours)
            } else {
                f64::INFINITY
            };
            if factor > worst.0 {
                worst = (factor, format!("{factor:.2} (F{number})"));
            }
        }
    }
    let is_met = wins > losses && worst.0 < 2.0;
    vec![format!("{wins}"), format!("{ties}"), format!("{losses}"), worst.1, verdict(is_met)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loss_by_a_factor_of_two_misses_the_target_on_either_side_of_0() {
        let record = |ours, theirs| {
            tally([(1, 1.0, 2.0), (2, -5.0, -4.0), (3, 7.0, 7.0), (4, ours, theirs)].into_iter())
                .join(",")
        };
        assert_eq!(record(3.0, 2.0), "2,1,1,1.50 (F4),met");
        assert_eq!(record(-1.0, -2.0), "2,1,1,2.00 (F4),missed");
    }
}
