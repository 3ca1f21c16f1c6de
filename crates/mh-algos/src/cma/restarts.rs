//! The population and step size of each new run.

use mh_core::Rng;
use serde::{Deserialize, Serialize};

use super::Setup;

/// What [`CmaEs`](super::CmaEs) does when a run ends. Each new run starts at a uniform point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Restarts {
    /// The search ends too, with [`Stop::Finished`](mh_core::Stop::Finished).
    None,
    /// The population doubles at each restart (Auger and Hansen, 2005).
    Ipop,
    /// Half of the evaluations go to such runs, and half to runs with a smaller population and
    /// step size, both drawn at random (Hansen, 2009).
    Bipop,
}

/// The plan of a search's runs.
pub(super) struct Planner {
    restarts: Restarts,
    first: Setup,
    most_members: usize,
    large_population: usize,
    /// The evaluations of the large runs, less those of the small ones.
    balance: i64,
    last_was_small: bool,
}

impl Planner {
    pub(super) fn new(restarts: Restarts, first: Setup, dim: usize) -> Self {
        Self {
            restarts,
            first,
            most_members: first.largest_population(dim),
            large_population: first.population,
            balance: 0,
            last_was_small: false,
        }
    }

    /// The run to follow one that took `spent` evaluations.
    pub(super) fn next(&mut self, spent: u64, rng: &mut Rng) -> Option<Setup> {
        self.balance += if self.last_was_small { -(spent as i64) } else { spent as i64 };
        self.last_was_small = match self.restarts {
            Restarts::None => return None,
            Restarts::Ipop => false,
            Restarts::Bipop => self.balance > 0 && self.large_population > self.first.population,
        };
        if !self.last_was_small {
            self.large_population = (2 * self.large_population).min(self.most_members);
            return Some(Setup { population: self.large_population, ..self.first });
        }
        let (usual, u) = (self.first.population as f64, rng.uniform());
        let room = (self.large_population as f64 / (2.0 * usual)).max(1.0);
        Some(Setup {
            population: (usual * libm::pow(room, u * u)) as usize,
            step: self.first.step * libm::pow(10.0, -2.0 * rng.uniform()),
            ..self.first
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs after the first, where a run costs 100 generations.
    fn runs(restarts: Restarts, count: usize) -> Vec<Setup> {
        let (first, mut rng) = (Setup::usual(10), Rng::new(1));
        let mut planner = Planner::new(restarts, first, 10);
        let next = |last: &Setup| planner.next(100 * last.population as u64, &mut rng);
        std::iter::successors(Some(first), next).skip(1).take(count).collect()
    }

    #[test]
    fn ipop_doubles_the_population_nine_times() {
        let sizes: Vec<_> = runs(Restarts::Ipop, 10).iter().map(|run| run.population).collect();
        assert_eq!(sizes, [20, 40, 80, 160, 320, 640, 1280, 2560, 5120, 5120]);
        assert!(runs(Restarts::None, 10).is_empty());
    }

    #[test]
    fn bipop_starts_a_large_run_only_when_the_small_ones_have_caught_up() {
        let (mut large, mut small, mut largest) = (10, 0, 10);
        for run in runs(Restarts::Bipop, 60) {
            if run.step == 0.2 {
                assert!(run.population == 2 * largest && (largest == 10 || small >= large));
                (large, largest) = (large + run.population, run.population);
            } else {
                assert!(small < large && (10..=largest / 2).contains(&run.population));
                assert!((0.002..0.2).contains(&run.step));
                small += run.population;
            }
        }
        assert!(largest >= 160);
    }
}
