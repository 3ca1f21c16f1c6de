//! The values of past generations, which show when a run has nothing more to gain.

/// Values that agree to this share of their size differ only by rounding.
const RESOLUTION: f64 = 1e-13;
/// A run is given up once its values vary by less than this share of its distance from the best.
const HOPELESS: f64 = 0.01;

pub(super) struct History {
    /// The generations that are looked back on: 10 + 30D/λ, as in Hansen's stopping rules.
    window: usize,
    generations: usize,
    /// The best and the median value of each recent generation.
    bests: Vec<f64>,
    medians: Vec<f64>,
    lowest: f64,
}

impl History {
    pub(super) fn new(dim: usize, population: usize) -> Self {
        Self {
            window: 10 + (30 * dim).div_ceil(population),
            generations: 0,
            bests: Vec::new(),
            medians: Vec::new(),
            lowest: f64::INFINITY,
        }
    }

    pub(super) fn record(&mut self, best: f64, median: f64) {
        if self.bests.len() == 4 * self.window {
            self.bests.drain(..self.window);
            self.medians.drain(..self.window);
        }
        self.generations += 1;
        self.bests.push(best);
        self.medians.push(median);
        self.lowest = self.lowest.min(best);
    }

    /// Whether the values have stopped changing, or are settling far above `best_known`.
    pub(super) fn has_settled(&self, best_known: f64) -> bool {
        let Some(first) = self.bests.len().checked_sub(self.window) else { return false };
        let median = self.medians[self.medians.len() - 1];
        let widen = |(low, high): (f64, f64), &best: &f64| (low.min(best), high.max(best));
        let (low, high) = self.bests[first..].iter().fold((median, median), widen);
        low == high
            || high - low <= RESOLUTION * self.lowest.abs()
            || high - low < HOPELESS * (self.lowest - best_known)
    }

    /// Whether the last window was no better than the last but two. It looks once in a window.
    pub(super) fn has_stagnated(&self) -> bool {
        let window = self.window;
        let is_no_better = |values: &[f64]| {
            let recent = &values[values.len() - 3 * window..];
            median(&recent[2 * window..]) >= median(&recent[..window])
        };
        self.generations >= 4 * window
            && self.generations.is_multiple_of(window)
            && is_no_better(&self.bests)
            && is_no_better(&self.medians)
    }
}

fn median(values: &[f64]) -> f64 {
    *values.to_vec().select_nth_unstable_by(values.len() / 2, f64::total_cmp).1
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first of 200 generations after which `stops` holds. The window is 20.
    fn stop(value: impl Fn(f64) -> f64, stops: impl Fn(&History) -> bool) -> Option<u32> {
        let mut history = History::new(1, 3);
        (1..=200).find(|&generation| {
            history.record(value(generation.into()), value(generation.into()));
            stops(&history)
        })
    }

    #[test]
    fn a_run_settles_on_a_plateau_or_far_above_the_best() {
        assert_eq!(stop(|_| 3.0, |history| history.has_settled(3.0)), Some(20));
        assert_eq!(stop(|t| -t, |history| history.has_settled(-2000.0)), Some(20));
        assert_eq!(stop(|t| -t, |history| history.has_settled(-1900.0)), None);
    }

    #[test]
    fn a_run_stagnates_when_its_values_only_go_round() {
        assert_eq!(stop(|t| t % 5.0, History::has_stagnated), Some(80));
        assert_eq!(stop(|t| t % 5.0 - 0.01 * t, History::has_stagnated), None);
    }
}
