//! A stage's part of the budget or, with only a time limit, of the time.

use mh_core::Run;

/// A stage ends when it asks for this many known points for each new one, after a first few.
const REPEATS_PER_EVALUATION: u64 = 10;
const FREE_REPEATS: u64 = 500;

/// The evaluations left. Under a time limit alone, those that the pace so far would allow.
pub(super) fn evaluations_left(run: &Run) -> u64 {
    let in_budget = run.budget() - run.evaluations();
    match run.time_spent() {
        Some(spent) if run.evaluations() > 0 => {
            in_budget.min((run.evaluations() as f64 * (1.0 - spent) / spent).ceil() as u64)
        }
        _ => in_budget,
    }
}

pub(super) struct Allowance {
    /// The evaluations that the stage may expect.
    pub(super) expected: u64,
    first_evaluation: u64,
    evaluations: f64,
    /// Where the stage begins and how long it lasts, as shares of the time limit.
    time: Option<(f64, f64)>,
    requests: u64,
    is_lifted: bool,
}

impl Allowance {
    /// Under a time limit alone, `wanted` sets the stage's share of what is left. So a function
    /// that turns slower or faster does not rob the later stages.
    pub(super) fn new(run: &Run, wanted: u64) -> Self {
        let left = evaluations_left(run).max(1);
        let expected = wanted.min(left);
        let share = expected as f64 / left as f64;
        Self {
            expected,
            first_evaluation: run.evaluations(),
            evaluations: (share * (run.budget() - run.evaluations()) as f64).round(),
            time: run.time_spent().map(|spent| (spent, share * (1.0 - spent))),
            requests: 0,
            is_lifted: false,
        }
    }

    /// The share that is used up, from 0 to 1.
    pub(super) fn progress(&self, run: &Run) -> f64 {
        let by_count = (run.evaluations() - self.first_evaluation) as f64 / self.evaluations;
        let by_clock =
            self.time.zip(run.time_spent()).map(|((start, span), now)| (now - start) / span);
        // `min` also turns 0/0 into 1.
        by_count.min(1.0).max(by_clock.unwrap_or(0.0).min(1.0))
    }

    /// Counts a request for `points`, and returns whether the stage may go on. Its last batch may
    /// run over, since half a generation or half a gradient is of no use.
    pub(super) fn grant(&mut self, run: &Run, points: usize) -> bool {
        let spent = run.evaluations() - self.first_evaluation;
        let is_circling = self.requests > (1 + REPEATS_PER_EVALUATION) * spent + FREE_REPEATS;
        self.requests += points as u64;
        self.is_lifted || (!is_circling && self.progress(run) < 1.0)
    }

    /// Leaves it to the run to end the stage.
    pub(super) fn lift(&mut self) {
        self.is_lifted = true;
    }
}
