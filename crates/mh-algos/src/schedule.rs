//! Time as the papers count it: in iterations t, out of T = budget/N.

use mh_core::Run;

pub(crate) struct Schedule {
    /// t.
    pub(crate) iteration: f64,
    /// T, which need not be whole.
    pub(crate) length: f64,
}

impl Schedule {
    /// The schedule for a population of `size`, at t = `first`.
    pub(crate) fn new(run: &Run, size: usize, first: u32) -> Self {
        Self { iteration: f64::from(first), length: run.budget() as f64 / size as f64 }
    }

    /// τ = t/T, at most 1.
    pub(crate) fn share(&self) -> f64 {
        (self.iteration / self.length).min(1.0)
    }

    pub(crate) fn advance(&mut self) {
        self.iteration += 1.0;
    }
}

/// The value that goes linearly from `first` at τ = 0 to `last` at τ = 1.
pub(crate) fn linear([first, last]: [f64; 2], share: f64) -> f64 {
    first + (last - first) * share
}
