//! Centre bias: whether an algorithm does well only when the minimum is in the middle of the box.
//!
//! Each classic function is run with its minimum at the centre, and again shifted away. A fair
//! algorithm has about the same error on both.

use mh_problems::{Function, Suite};
use mh_stats::{Summary, rank_sum, signed_rank};

use crate::{Entrant, Group, ProblemId, Results, SOLVED};

const SIGNIFICANCE: f64 = 0.01;
const STRONG_FACTOR: f64 = 10.0;

/// The runs that measure the centre bias of `algorithms`.
pub fn centre_bias_group(algorithms: Vec<Entrant>, dim: usize, runs: u32) -> Group {
    let functions = Suite::Classic.functions().collect();
    Group { algorithms, functions, dims: vec![dim], runs, ..Group::default() }
}

/// How much worse one algorithm does once the minimum leaves the centre.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CentreBias {
    /// Each function that has runs in both forms.
    pub pairs: Vec<Pair>,
    /// The geometric mean, over functions and runs, of the shifted error over the centred one.
    pub factor: f64,
    /// The two-sided signed-rank test that the logarithms of those ratios centre on 0.
    pub p: f64,
}

/// One function, centred and shifted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The function's name.
    pub name: &'static str,
    /// The median error with the minimum at the centre, and at least 10⁻⁸.
    pub centred: f64,
    /// The same, with the minimum shifted.
    pub shifted: f64,
    /// The two-sided rank-sum test of the two samples.
    pub p: f64,
}

impl CentreBias {
    /// Measures the bias from the runs of a [`centre_bias_group`], if `results` has any for `label`.
    pub fn of(results: &Results, label: &str, dim: usize) -> Option<Self> {
        Self::of_errors(|problem| results.runs(label, problem).map(|run| run.value).collect(), dim)
    }

    /// The same, from each run's error on a problem.
    pub fn of_errors(errors: impl Fn(&ProblemId) -> Vec<f64>, dim: usize) -> Option<Self> {
        let errors = |function: Function| -> Vec<f64> {
            let problem = ProblemId::new(function.suite().name(), function.number(), dim);
            // Floats lie densest near 0, which would itself favour the centre.
            errors(&problem).into_iter().map(|error| error.clamp(SOLVED, f64::MAX)).collect()
        };
        let (mut pairs, mut log_ratios) = (Vec::new(), Vec::new());
        for function in Suite::Classic.functions() {
            let (centred, shifted) = (errors(function), function.shifted().map(errors));
            let Some(shifted) = shifted.filter(|s| !s.is_empty() && !centred.is_empty()) else {
                continue;
            };
            // The runs are independent, so pairing them by number is as good as any other way.
            log_ratios.extend(shifted.iter().zip(&centred).map(|(s, c)| s.ln() - c.ln()));
            pairs.push(Pair {
                name: function.name(),
                centred: Summary::of(&centred).ok()?.median,
                shifted: Summary::of(&shifted).ok()?.median,
                p: rank_sum(&centred, &shifted).ok()?.p,
            });
        }
        let p = signed_rank(&log_ratios, &vec![0.0; log_ratios.len()]).ok()?.p;
        Some(Self { pairs, factor: Summary::of(&log_ratios).ok()?.mean.exp(), p })
    }

    /// `strong` for a factor of 10 or more with p < 0.01, `slight` for a smaller one above 1, and
    /// `none found` otherwise.
    pub fn verdict(&self) -> &'static str {
        match self.p < SIGNIFICANCE {
            true if self.factor >= STRONG_FACTOR => "strong",
            true if self.factor > 1.0 => "slight",
            _ => "none found",
        }
    }
}
