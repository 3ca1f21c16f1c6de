//! F3 and F4: chemical reactors under a control that is constant in time.

use super::{
    data::{self, Constant},
    model::Model,
    ode::{self, Step},
};

/// F3. The variable is the blend of a catalyst that turns methylcyclopentane into benzene.
///
/// The value is 1000 times the final fraction of benzene. It is minimised, although the
/// competition's report describes a maximisation.
pub(super) struct CatalystBlend {
    /// Each rate constant is a cubic in the blend.
    rates: [[f64; 4]; 10],
}

impl CatalystBlend {
    pub(super) fn new() -> Self {
        let file = data::parse(include_str!("data/catalyst.toml"));
        Self { rates: std::array::from_fn(|i| file["rate_polynomials"][i].array()) }
    }
}

impl Model for CatalystBlend {
    fn intervals(&self) -> Vec<(f64, f64)> {
        vec![(0.6, 0.9)]
    }

    fn value(&self, x: &[f64]) -> f64 {
        let u = x[0];
        let [c1, c2, c3, c4, c5, c6, c7, c8, c9, c10] =
            self.rates.map(|[a, b, c, d]| a + u * (b + u * (c + u * d)));
        let derivative = |[y1, y2, _, y4, y5, y6, y7]: [f64; 7]| {
            [
                -c1 * y1,
                c1 * y1 - (c2 + c3) * y2 + c4 * y5,
                c2 * y2,
                c5 * y5 - c6 * y4,
                c3 * y2 + c6 * y4 - (c4 + c5 + c8 + c9) * y5 + c7 * y6 + c10 * y7,
                c8 * y5 - c7 * y6,
                c9 * y5 - c10 * y7,
            ]
        };
        ode::integrate(derivative, [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], |_| ())
            .map_or(f64::NAN, |[.., benzene]| 1000.0 * benzene)
    }
}

/// F4. The variable is the flow of coolant, and the state is the deviation of the temperature and
/// of the concentration from the steady state.
///
/// The value is a plain sum of the running cost over the solver's rows, and not its integral.
pub(super) struct StirredTank;

impl Model for StirredTank {
    fn intervals(&self) -> Vec<(f64, f64)> {
        vec![(0.0, 5.0)]
    }

    fn value(&self, x: &[f64]) -> f64 {
        const START: [f64; 2] = [0.09, 0.09];
        let u = x[0];
        let derivative = |[y1, y2]: [f64; 2]| {
            let reaction = (y2 + 0.5) * libm::exp(25.0 * y1 / (y1 + 2.0));
            [reaction - (2.0 + u) * (y1 + 0.25), 0.5 - y2 - reaction]
        };
        let cost = |[y1, y2]: [f64; 2]| y1 * y1 + y2 * y2 + 0.1 * u * u;
        let mut total = cost(START);
        let add_rows = |step: &Step<2>| total += step.rows().map(cost).iter().sum::<f64>();
        ode::integrate(derivative, START, add_rows).map_or(f64::NAN, |_| total)
    }
}
