//! The classic suite against its textbook formulas.

use std::f64::consts::{E, TAU};

use mh_problems::{Problem, Suite};

use crate::{invariant_values, scatter};

fn textbook(name: &str, z: &[f64]) -> f64 {
    let n = z.len();
    let sum = |term: &dyn Fn(usize) -> f64| (0..n).map(term).sum::<f64>();
    let squares = sum(&|k| z[k].powi(2));
    let cosines = sum(&|k| (TAU * z[k]).cos());
    match name {
        "sphere" => squares,
        "elliptic" => sum(&|k| 1e6f64.powf(k as f64 / (n - 1).max(1) as f64) * z[k].powi(2)),
        "Schwefel 1.2" => sum(&|k| z[..=k].iter().sum::<f64>().powi(2)),
        "Zakharov" => {
            let q = sum(&|k| 0.5 * (k + 1) as f64 * z[k]);
            squares + q.powi(2) + q.powi(4)
        }
        "Rosenbrock" => {
            let term =
                |z: &[f64]| 100.0 * ((z[0] + 1.0).powi(2) - z[1] - 1.0).powi(2) + z[0].powi(2);
            z.windows(2).map(term).sum()
        }
        "Rastrigin" => squares - 10.0 * cosines + 10.0 * n as f64,
        "Ackley" => {
            20.0 + E
                - 20.0 * (-0.2 * (squares / n as f64).sqrt()).exp()
                - (cosines / n as f64).exp()
        }
        "Griewank" => {
            let product: f64 = (0..n).map(|k| (z[k] / ((k + 1) as f64).sqrt()).cos()).product();
            1.0 + squares / 4000.0 - product
        }
        "Schaffer F6" => sum(&|k| {
            let q = z[k].powi(2) + z[(k + 1) % n].powi(2);
            0.5 + (q.sqrt().sin().powi(2) - 0.5) / (1.0 + 0.001 * q).powi(2)
        }),
        "Weierstrass" => {
            let w = |t: f64| {
                (0..=20).map(|j| 0.5f64.powi(j) * (TAU * 3f64.powi(j) * t).cos()).sum::<f64>()
            };
            sum(&|k| w(z[k] + 0.5) - w(0.5))
        }
        _ => panic!("no formula for {name}"),
    }
}

/// As the manual gives it.
fn shift(dim: usize, reach: f64) -> Vec<f64> {
    let spread = |k: usize| 2.0 * (k as f64 * ((5f64.sqrt() - 1.0) / 2.0)).fract() - 1.0;
    (1..=dim).map(spread).map(|v| reach * (0.2 * v.signum() + 0.6 * v)).collect()
}

#[test]
fn each_pair_is_one_textbook_function_in_two_places() {
    let pairs: Vec<_> =
        Suite::Classic.functions().filter_map(|f| Some((f, f.shifted()?))).collect();
    assert_eq!(2 * pairs.len(), Suite::Classic.functions().count());
    for (centred, shifted) in pairs {
        for dim in [1, 2, 7, 8, 9, 17, 64] {
            let reach = centred.problem(dim).unwrap().bounds().upper()[0];
            for (function, minimum) in [(centred, vec![0.0; dim]), (shifted, shift(dim, reach))] {
                let mut problem = function.problem(dim).unwrap();
                assert_eq!(problem.value(&minimum).unwrap(), 0.0, "{problem:?}");
                let points = scatter(&problem, 19);
                for (x, ours) in points.chunks(dim).zip(invariant_values(&mut problem, &points)) {
                    let z: Vec<f64> = x.iter().zip(&minimum).map(|(x, o)| x - o).collect();
                    let expected = textbook(centred.name(), &z);
                    assert!((ours - expected).abs() <= 1e-10 * expected.max(1.0), "{problem:?}");
                }
            }
        }
    }
}

#[test]
fn a_huge_dimension_works() {
    let mut sphere = Suite::Classic.problem(1, 100_001).unwrap();
    assert_eq!(invariant_values(&mut sphere, &vec![2.0; 4 * 100_001]), [400_004.0; 4]);
}
