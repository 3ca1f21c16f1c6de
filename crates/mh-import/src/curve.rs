//! Tells a curve of the best result so far from a list of independent results.

use crate::Run;

/// Competitions count an error up to this as 0, and entrants write either for a solved run.
pub(crate) const SOLVED: f64 = 1e-8;
/// The error of single precision, in which some programs keep their records.
const NOISE: f64 = 2e-7;

/// How the results of some sequences change from each place to the next.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Trend {
    pub steps: usize,
    pub better: usize,
    pub worse: usize,
    /// The first place, in any sequence, whose result is worse than the one before.
    pub first_setback: Option<usize>,
    /// The sequences that gain at all, and those that gain most in their first half.
    gaining: usize,
    slowing: usize,
    /// The most gains in one sequence.
    most_better: usize,
}

impl Trend {
    pub(crate) fn of<S: AsRef<[f64]>>(sequences: impl IntoIterator<Item = S>, up: bool) -> Self {
        let mut trend = Self::default();
        sequences.into_iter().for_each(|sequence| trend.add(sequence.as_ref(), up));
        trend
    }

    fn add(&mut self, values: &[f64], up: bool) {
        let gain = |before: f64, after: f64| if up { after - before } else { before - after };
        // A loop that starts at its second iteration leaves the first record at 0, as in EvoloPy.
        let is_unset = matches!(values, [0.0, next, _, ..] if gain(0.0, *next) < 0.0);
        let known = values.iter().copied().enumerate().skip(usize::from(is_unset));
        let known: Vec<(usize, f64)> = known.filter(|(_, value)| !value.is_nan()).collect();
        let mut better = 0;
        for pair in known.windows(2) {
            let [(_, before), (place, after)] = [pair[0], pair[1]];
            let slack = SOLVED + NOISE * before.abs().min(after.abs());
            self.steps += 1;
            better += usize::from(gain(before, after) > slack);
            if gain(before, after) < -slack {
                self.worse += 1;
                self.first_setback = Some(self.first_setback.map_or(place, |at| at.min(place)));
            }
        }
        if better > 0 {
            let [first, middle, last] = [0, known.len() / 2, known.len() - 1].map(|i| known[i].1);
            self.gaining += 1;
            self.slowing += usize::from(gain(first, middle) > 2.0 * gain(middle, last));
        }
        self.better += better;
        self.most_better = self.most_better.max(better);
    }

    /// Whether chance cannot explain it. Independent results improve as often as they worsen, so
    /// they improve 8 times and never worsen with a probability of at most 1 in 256.
    pub(crate) fn is_curve(&self) -> bool {
        self.worse == 0 && self.better >= 8
    }

    /// Whether they improve far more often than they worsen, as a record of the current result does.
    pub(crate) fn mostly_improves(&self) -> bool {
        self.better >= 8 && self.better >= 3 * self.worse
    }

    /// Whether they are long curves that level off as searches do. This is asked where a header
    /// says nothing of checkpoints, and the results may simply have been sorted.
    pub(crate) fn converges(&self) -> bool {
        self.worse == 0 && self.most_better >= 9 && 2 * self.slowing > self.gaining
    }
}

/// Whether the numbers strictly increase, as counts of evaluations and of iterations do.
pub(crate) fn ascends(numbers: &[f64]) -> bool {
    numbers.iter().all(|number| (0.0..f64::INFINITY).contains(number))
        && numbers.windows(2).all(|pair| pair[0] < pair[1])
}

/// Whether the numbers are 0, 1, 2, … or 1, 2, 3, …
pub(crate) fn counts_up(numbers: &[f64]) -> bool {
    matches!(numbers, [0.0 | 1.0, ..]) && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}

/// The budget that the evaluations spent show: a solved run may stop early, but the others all
/// stop at the budget, or within a last generation of it.
pub(crate) fn budget(runs: &[Run]) -> Option<u64> {
    let unsolved = runs.iter().filter(|run| run.value.abs() > SOLVED);
    let spent: Vec<u64> = unsolved.map(|run| run.evaluations).collect::<Option<_>>()?;
    let (least, most) = (*spent.iter().min()?, *spent.iter().max()?);
    (most > 0 && most - least <= most / 100).then_some(most)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_no_setback() {
        for values in
            [[5.0, 0.0, 1e-8], [0.0, 9.0, 4.0], [3.0, f64::NAN, 2.0], [1e9, 1e9 + 1.0, 0.0]]
        {
            assert_eq!(Trend::of([values], false).worse, 0, "{values:?}");
        }
        let trend = Trend::of([[9.0, 4.0, 4.0, 5.0], [f64::INFINITY, 3.0, 3.5, 1.0]], false);
        assert_eq!((trend.better, trend.worse, trend.first_setback), (3, 2, Some(2)));
    }

    #[test]
    fn sorted_results_do_not_converge() {
        let twelve = |term: fn(f64) -> f64| (0..12).map(|i| term(i.into())).collect::<Vec<_>>();
        assert!(!Trend::of([twelve(|i| 100.0 - i)], false).converges());
        assert!(Trend::of([twelve(|i| 100.0 / (i + 1.0))], false).converges());
    }

    #[test]
    fn only_unsolved_runs_show_the_budget() {
        let run = |(value, spent)| Run { value, evaluations: Some(spent), ..Run::default() };
        assert_eq!(budget(&[(0.0, 40), (2.0, 995), (1.0, 1000)].map(run)), Some(1000));
        assert_eq!(budget(&[(0.0, 40), (0.0, 40)].map(run)), None);
        assert_eq!(budget(&[(2.0, 500), (1.0, 1000)].map(run)), None);
    }
}
