//! The constrained problems g01 to g13 of CEC2006 (Liang et al., 2006).

use std::f64::consts::TAU;

use mh_core::{Answers, Bounds, EQUALITY_TOLERANCE, Oracle, Problem, Rng};

/// The value, the inequalities g ≤ 0 and the equalities h = 0.
type Outputs = (f64, Vec<f64>, Vec<f64>);

pub(super) struct Constrained {
    /// The bounds, each with the number of variables in a row that have it.
    bounds: &'static [(usize, f64, f64)],
    /// The minimum, with exact equalities.
    minimum: f64,
    outputs: fn(&[f64]) -> Outputs,
}

impl Constrained {
    /// The problem with its objective and each inequality in a random unit, from 10⁻⁶ to 10⁶, and
    /// the value that counts as solving it.
    pub(super) fn in_random_units(&self, rng: &mut Rng) -> (impl Problem + use<>, f64) {
        let intervals = self.bounds.iter().flat_map(|&(count, low, high)| vec![(low, high); count]);
        let bounds = Bounds::new(intervals).expect("the table's bounds are valid");
        let (outputs, mut unit) = (self.outputs, || 10f64.powf(rng.between(-6.0, 6.0)));
        let value_unit = unit();
        let units: Vec<f64> = outputs(bounds.upper()).1.iter().map(|_| unit()).collect();
        let dim = bounds.dim();
        let problem = Oracle::new(bounds, move |points: &[f64], answers: &mut Answers| {
            for (f, g, h) in points.chunks_exact(dim).map(outputs) {
                let g = g.iter().zip(&units).map(|(g, unit)| g * unit);
                answers.push(f * value_unit, g, h, EQUALITY_TOLERANCE);
            }
            Ok(())
        });
        (problem, value_unit * (self.minimum + 1e-4 * self.minimum.abs()))
    }
}

pub(super) const PROBLEMS: [Constrained; 13] = {
    const fn of(
        bounds: &'static [(usize, f64, f64)],
        minimum: f64,
        outputs: fn(&[f64]) -> Outputs,
    ) -> Constrained {
        Constrained { bounds, minimum, outputs }
    }
    [
        of(&[(9, 0.0, 1.0), (3, 0.0, 100.0), (1, 0.0, 1.0)], -15.0, g01),
        of(&[(20, 1e-16, 10.0)], -0.803_619_104, g02),
        of(&[(10, 0.0, 1.0)], -1.0, g03),
        of(&[(1, 78.0, 102.0), (1, 33.0, 45.0), (3, 27.0, 45.0)], -30_665.538_672, g04),
        of(&[(2, 0.0, 1200.0), (2, -0.55, 0.55)], 5_126.498_110, g05),
        of(&[(1, 13.0, 100.0), (1, 0.0, 100.0)], -6_961.813_876, g06),
        of(&[(10, -10.0, 10.0)], 24.306_209_07, g07),
        of(&[(2, 1e-5, 10.0)], -0.095_825_041, g08),
        of(&[(7, -10.0, 10.0)], 680.630_057_4, g09),
        of(&[(1, 100.0, 1e4), (2, 1e3, 1e4), (5, 10.0, 1e3)], 7_049.248_021, g10),
        of(&[(2, -1.0, 1.0)], 0.75, g11),
        of(&[(3, 0.0, 10.0)], -1.0, g12),
        of(&[(2, -2.3, 2.3), (3, -3.2, 3.2)], 0.053_949_848, g13),
    ]
};

fn sq(x: f64) -> f64 {
    x * x
}

fn sum(x: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    x.iter().copied().map(term).sum()
}

fn g01(x: &[f64]) -> Outputs {
    let pairs =
        [(0, 1), (0, 2), (1, 2)].map(|(i, j)| 2.0 * (x[i] + x[j]) + x[9 + i] + x[9 + j] - 10.0);
    let singles = [0, 1, 2].map(|i| x[9 + i] - 8.0 * x[i]);
    let others = [0, 1, 2].map(|i| x[9 + i] - 2.0 * x[3 + 2 * i] - x[4 + 2 * i]);
    let f = sum(&x[..4], |x| 5.0 * (x - x * x)) - sum(&x[4..], |x| x);
    (f, [pairs, singles, others].concat(), vec![])
}

fn g02(x: &[f64]) -> Outputs {
    let waves = sum(x, |x| sq(sq(x.cos()))) - 2.0 * x.iter().map(|x| sq(x.cos())).product::<f64>();
    let length: f64 = x.iter().zip(1..).map(|(x, i)| f64::from(i) * x * x).sum();
    let g = vec![0.75 - x.iter().product::<f64>(), sum(x, |x| x) - 150.0];
    (-waves.abs() / length.sqrt(), g, vec![])
}

fn g03(x: &[f64]) -> Outputs {
    (-1e5 * x.iter().product::<f64>(), vec![], vec![sum(x, sq) - 1.0])
}

fn g04(x: &[f64]) -> Outputs {
    let f = 5.3578547 * sq(x[2]) + 0.8356891 * x[0] * x[4] + 37.293239 * x[0] - 40792.141;
    let u = 85.334407 + 0.0056858 * x[1] * x[4] + 0.0006262 * x[0] * x[3] - 0.0022053 * x[2] * x[4];
    let v = 80.51249 + 0.0071317 * x[1] * x[4] + 0.0029955 * x[0] * x[1] + 0.0021813 * sq(x[2]);
    let w = 9.300961 + 0.0047026 * x[2] * x[4] + 0.0012547 * x[0] * x[2] + 0.0019085 * x[2] * x[3];
    (f, vec![-u, u - 92.0, 90.0 - v, v - 110.0, 20.0 - w, w - 25.0], vec![])
}

fn g05(x: &[f64]) -> Outputs {
    let flow = |angle: f64| 1000.0 * (angle - 0.25).sin();
    let f = 3.0 * x[0] + 1e-6 * x[0].powi(3) + 2.0 * x[1] + 2e-6 / 3.0 * x[1].powi(3);
    let h = vec![
        flow(-x[2]) + flow(-x[3]) + 894.8 - x[0],
        flow(x[2]) + flow(x[2] - x[3]) + 894.8 - x[1],
        flow(x[3]) + flow(x[3] - x[2]) + 1294.8,
    ];
    (f, vec![x[2] - x[3] - 0.55, x[3] - x[2] - 0.55], h)
}

fn g06(x: &[f64]) -> Outputs {
    let g = vec![100.0 - sq(x[0] - 5.0) - sq(x[1] - 5.0), sq(x[0] - 6.0) + sq(x[1] - 5.0) - 82.81];
    ((x[0] - 10.0).powi(3) + (x[1] - 20.0).powi(3), g, vec![])
}

fn g07(x: &[f64]) -> Outputs {
    let terms = [(1, 10), (4, 5), (1, 3), (2, 1), (5, 0), (7, 11), (2, 10), (1, 7)];
    let term =
        |(x, (weight, centre)): (&f64, (i32, i32))| f64::from(weight) * sq(x - f64::from(centre));
    let f = sq(x[0]) + sq(x[1]) + x[0] * x[1] - 14.0 * x[0] - 16.0 * x[1] + 45.0;
    let g = vec![
        4.0 * x[0] + 5.0 * x[1] - 3.0 * x[6] + 9.0 * x[7] - 105.0,
        10.0 * x[0] - 8.0 * x[1] - 17.0 * x[6] + 2.0 * x[7],
        -8.0 * x[0] + 2.0 * x[1] + 5.0 * x[8] - 2.0 * x[9] - 12.0,
        3.0 * sq(x[0] - 2.0) + 4.0 * sq(x[1] - 3.0) + 2.0 * sq(x[2]) - 7.0 * x[3] - 120.0,
        5.0 * sq(x[0]) + 8.0 * x[1] + sq(x[2] - 6.0) - 2.0 * x[3] - 40.0,
        sq(x[0]) + 2.0 * sq(x[1] - 2.0) - 2.0 * x[0] * x[1] + 14.0 * x[4] - 6.0 * x[5],
        0.5 * sq(x[0] - 8.0) + 2.0 * sq(x[1] - 4.0) + 3.0 * sq(x[4]) - x[5] - 30.0,
        -3.0 * x[0] + 6.0 * x[1] + 12.0 * sq(x[8] - 8.0) - 7.0 * x[9],
    ];
    (f + x[2..].iter().zip(terms).map(term).sum::<f64>(), g, vec![])
}

fn g08(x: &[f64]) -> Outputs {
    let f = -(TAU * x[0]).sin().powi(3) * (TAU * x[1]).sin() / (x[0].powi(3) * (x[0] + x[1]));
    (f, vec![sq(x[0]) - x[1] + 1.0, 1.0 - x[0] + sq(x[1] - 4.0)], vec![])
}

fn g09(x: &[f64]) -> Outputs {
    let first = sq(x[0] - 10.0) + 5.0 * sq(x[1] - 12.0) + x[2].powi(4) + 3.0 * sq(x[3] - 11.0);
    let second = 10.0 * x[4].powi(6) + 7.0 * sq(x[5]) + x[6].powi(4) - 4.0 * x[5] * x[6];
    let g = vec![
        2.0 * sq(x[0]) + 3.0 * x[1].powi(4) + x[2] + 4.0 * sq(x[3]) + 5.0 * x[4] - 127.0,
        7.0 * x[0] + 3.0 * x[1] + 10.0 * sq(x[2]) + x[3] - x[4] - 282.0,
        23.0 * x[0] + sq(x[1]) + 6.0 * sq(x[5]) - 8.0 * x[6] - 196.0,
        4.0 * sq(x[0]) + sq(x[1]) - 3.0 * x[0] * x[1] + 2.0 * sq(x[2]) + 5.0 * x[5] - 11.0 * x[6],
    ];
    (first + second - 10.0 * x[5] - 8.0 * x[6], g, vec![])
}

fn g10(x: &[f64]) -> Outputs {
    let g = vec![
        0.0025 * (x[3] + x[5]) - 1.0,
        0.0025 * (x[4] + x[6] - x[3]) - 1.0,
        0.01 * (x[7] - x[4]) - 1.0,
        100.0 * x[0] - x[0] * x[5] + 833.33252 * x[3] - 83333.333,
        x[1] * (x[3] - x[6]) + 1250.0 * (x[4] - x[3]),
        x[2] * (x[4] - x[7]) - 2500.0 * x[4] + 1_250_000.0,
    ];
    (x[0] + x[1] + x[2], g, vec![])
}

fn g11(x: &[f64]) -> Outputs {
    (sq(x[0]) + sq(x[1] - 1.0), vec![], vec![x[1] - sq(x[0])])
}

/// The feasible points lie in 729 small balls.
fn g12(x: &[f64]) -> Outputs {
    let to_nearest = sum(x, |x| sq(x - x.round().clamp(1.0, 9.0)));
    (0.01 * sum(x, |x| sq(x - 5.0)) - 1.0, vec![to_nearest - 0.0625], vec![])
}

fn g13(x: &[f64]) -> Outputs {
    let h =
        vec![sum(x, sq) - 10.0, x[1] * x[2] - 5.0 * x[3] * x[4], x[0].powi(3) + x[1].powi(3) + 1.0];
    (x.iter().product::<f64>().exp(), vec![], h)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From pymoo 0.6.2: the value, and the sum of each constraint times its number.
    const PYMOO: [[f64; 2]; 13] = [
        [-1.6936300000e+02, 2.6639200000e+03],
        [-1.0183588416e-01, -1.6382503661e+10],
        [-3.1779389489e+00, 1.9165000000e+00],
        [-2.4653925063e+04, -1.8143833994e+02],
        [2.3151663360e+03, 3.5269668028e+03],
        [5.9142664000e+04, 3.1839400000e+03],
        [1.4552400000e+03, 2.4827840000e+04],
        [1.9607990416e-15, 3.0800409401e+00],
        [2.9858450560e+04, 2.6303248000e+03],
        [1.7670000000e+04, -8.9176128611e+06],
        [1.0996000000e+00, -2.2000000000e-01],
        [-7.1150000000e-01, 1.8750000000e-01],
        [5.7712342188e+00, 1.3781466744e+01],
    ];

    #[test]
    fn values_and_constraints_are_those_of_pymoo() {
        for (problem, expected) in PROBLEMS.iter().zip(PYMOO) {
            let intervals =
                problem.bounds.iter().flat_map(|&(count, low, high)| vec![(low, high); count]);
            let inside = |((low, high), k): ((f64, f64), u32)| {
                low + (high - low) * (0.37 * f64::from(k) + 0.2).fract()
            };
            let (f, g, h) = (problem.outputs)(&intervals.zip(0..).map(inside).collect::<Vec<_>>());
            let sum: f64 =
                g.iter().chain(&h).zip(1..).map(|(c, number)| c * f64::from(number)).sum();
            for (ours, theirs) in [f, sum].into_iter().zip(expected) {
                assert!((ours - theirs).abs() <= 1e-9 * theirs.abs(), "{ours} is not {theirs}");
            }
        }
    }
}
