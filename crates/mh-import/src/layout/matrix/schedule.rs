//! The checkpoints that the CEC competitions prescribe.

use crate::draft::Schedule;

/// Those of CEC2014 to CEC2018, in percent of the budget. CEC2013's lack the 2, 3 and 5.
const PERCENTS: [u64; 14] = [1, 2, 3, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100];
const PER_DIMENSION: u64 = 10_000;
const USUAL_BUDGET: &str = "10,000 evaluations per dimension";

type Checkpoints = Option<(Vec<u64>, &'static str)>;

/// Whether some competition has asked for this many checkpoints.
pub(super) fn is_usual(checkpoints: usize) -> bool {
    matches!(checkpoints, 11 | 14 | 16 | 1000 | 1001)
}

/// The schedule of a matrix of this size. `has_spent` is whether each run ends in its evaluations.
pub(super) fn of(checkpoints: usize, runs: usize, has_spent: bool) -> Option<Schedule> {
    // Many people run 1,000 iterations, but few of them 25 times.
    let is_recent = has_spent || runs == 25;
    Some(match checkpoints {
        11 => |dim, _| {
            shares(dim, PERCENTS.into_iter().filter(|&percent| percent == 1 || percent >= 10))
        },
        14 => fourteen_checkpoints,
        16 if has_spent => |dim, _| geometric(dim, "cec2022"),
        16 => |dim, suite| geometric(dim, suite?),
        1000 if is_recent => |dim, _| thousandths(dim, 1),
        1001 if is_recent => |dim, _| thousandths(dim, 0),
        _ => return None,
    })
}

/// Whether these are [`PERCENTS`], or the same as fractions.
pub(crate) fn are_usual_shares(shares: &[f64]) -> bool {
    let are_scaled =
        |scale: f64| shares.iter().map(|share| (share * scale).round() as u64).eq(PERCENTS);
    are_scaled(1.0) || are_scaled(100.0)
}

pub(crate) fn fourteen_checkpoints(dim: usize, _: Option<&str>) -> Checkpoints {
    shares(dim, PERCENTS.into_iter())
}

fn shares(dim: usize, percents: impl Iterator<Item = u64>) -> Checkpoints {
    let budget = PER_DIMENSION.checked_mul(dim as u64)?;
    Some((percents.map(|percent| budget / 100 * percent).collect(), USUAL_BUDGET))
}

/// Since 2024. A first row of 1,001 is the initial population, whose size is not known.
fn thousandths(dim: usize, first: u64) -> Checkpoints {
    let budget = PER_DIMENSION.checked_mul(dim as u64)?;
    Some(((first..=1000).map(|k| (budget / 1000 * k).max(1)).collect(), USUAL_BUDGET))
}

/// CEC2020 to CEC2022: checkpoint k is at D^(k/5 − 3) of a budget that differs from year to year.
fn geometric(dim: usize, suite: &str) -> Checkpoints {
    let (budget, assumption) = match (suite, dim) {
        ("cec2021" | "cec2022", 10) => (2e5, "the budgets of CEC2022"),
        ("cec2021" | "cec2022", 20) => (1e6, "the budgets of CEC2022"),
        ("cec2020", 5) => (5e4, "the budgets of CEC2020"),
        ("cec2020", 10) => (1e6, "the budgets of CEC2020"),
        ("cec2020", 15) => (3e6, "the budgets of CEC2020"),
        ("cec2020", 20) => (1e7, "the budgets of CEC2020"),
        _ => return None,
    };
    // The small addition keeps the whole powers from rounding down.
    let count = |k: i32| (budget * (dim as f64).powf(f64::from(k) / 5.0 - 3.0) + 1e-6) as u64;
    Some(((0..16).map(count).collect(), assumption))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checkpoints_of_cec2022() {
        let listed = [
            125, 227, 414, 754, 1373, 2500, 4551, 8286, 15085, 27464, 50000, 91028, 165_722,
            301_708, 549_280, 1_000_000,
        ];
        assert_eq!(geometric(20, "cec2022").unwrap().0, listed);
    }
}
