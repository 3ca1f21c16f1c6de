//! The awkward problems on which algorithms are checked.

use crate::Bounds;

pub(super) struct Scenario {
    pub(super) name: &'static str,
    pub(super) bounds: Bounds,
    pub(super) function: fn(&[f64]) -> f64,
    pub(super) budget: u64,
    pub(super) guesses: Vec<Vec<f64>>,
    /// Whether any sensible algorithm finishes a generation within the budget.
    pub(super) is_long: bool,
}

fn bowl(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum()
}

pub(super) fn all() -> Vec<Scenario> {
    let bounds = |intervals: &[(f64, f64)]| {
        Bounds::new(intervals.iter().copied()).expect("the intervals below are valid")
    };
    let usual = |name| Scenario {
        name,
        bounds: bounds(&[(-5.0, 5.0); 3]),
        function: bowl,
        budget: 3000,
        guesses: Vec::new(),
        is_long: false,
    };
    let budget = |name, budget| Scenario { budget, ..usual(name) };
    let inside = |name, intervals| Scenario { bounds: bounds(intervals), ..usual(name) };
    let objective = |name, function| Scenario { function, ..usual(name) };
    let guesses = |name, count: u32| Scenario {
        guesses: (0..count).map(|k| vec![f64::from(k) / 100.0, -5.0, 5.0]).collect(),
        ..usual(name)
    };
    vec![
        budget("a budget of 1", 1),
        budget("a budget of 5", 5),
        budget("a budget of 31", 31),
        budget("a budget of 1000", 1000),
        Scenario { is_long: true, ..budget("time to converge", 40_000) },
        inside("one variable", &[(-5.0, 5.0)]),
        inside("twelve variables", &[(-5.0, 5.0); 12]),
        inside("a fixed variable", &[(-5.0, 5.0), (0.3, 0.3), (-5.0, 5.0)]),
        inside("only fixed variables", &[(0.3, 0.3), (-7.0, -7.0)]),
        inside("bounds of very different widths", &[(0.0, 1e-12), (-1e15, 1e15), (1e9, 1e9 + 1.0)]),
        inside("the minimum in a corner", &[(2.1, 3.3); 3]),
        objective("a constant objective", |_| 7.0),
        objective("a partly NaN objective", |x| if x[0] > 0.0 { f64::NAN } else { bowl(x) }),
        objective("an objective that is always NaN", |_| f64::NAN),
        objective("an objective that is always infinite", |_| f64::INFINITY),
        objective("infinities of both signs", |x| match x[0] {
            ..-4.0 => f64::NEG_INFINITY,
            2.0.. => f64::INFINITY,
            _ => bowl(x),
        }),
        objective("values of enormous size", |x| x[0] / 5.0 * f64::MAX),
        guesses("one guess", 1),
        guesses("150 guesses", 150),
    ]
}
