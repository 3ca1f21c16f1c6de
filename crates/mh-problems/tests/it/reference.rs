//! Values from the organisers' own programs.

use std::collections::BTreeMap;

use mh_problems::{Dims, Problem, Suite};

use crate::{invariant_values, scatter, values};

pub(crate) struct Row<'a> {
    pub(crate) label: &'a str,
    pub(crate) value: f64,
    pub(crate) x: Vec<f64>,
}

pub(crate) fn rows(csv: &str) -> BTreeMap<(u32, usize), Vec<Row<'_>>> {
    let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in csv.lines().skip(1) {
        let [function, dim, label, value, x] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!("a reference row has five fields");
        };
        let x = x.split(' ').map(|word| word.parse().unwrap()).collect();
        let row = Row { label, value: value.parse().unwrap(), x };
        rows.entry((function.parse().unwrap(), dim.parse().unwrap())).or_default().push(row);
    }
    rows
}

/// Checks every function in every dimension, with other points in the same batches.
pub(crate) fn check(suite: Suite, csv: &str, tolerance: fn(u32) -> f64) {
    let mut rows = rows(csv);
    for function in suite.functions() {
        let dims = match function.dims() {
            Dims::Fixed(dim) => vec![dim],
            Dims::Listed(dims) => dims.to_vec(),
            _ => unreachable!(),
        };
        for dim in dims {
            let rows = rows.remove(&(function.number(), dim)).unwrap();
            let mut problem = function.problem(dim).unwrap();
            let mut points: Vec<f64> = rows.iter().flat_map(|row| row.x.clone()).collect();
            points.extend(scatter(&problem, 29 - rows.len()));
            for (row, ours) in rows.iter().zip(invariant_values(&mut problem, &points)) {
                let error = (ours - row.value).abs() / row.value.abs();
                let at = row.label;
                assert!(
                    error <= tolerance(function.number()),
                    "{problem:?}, {at}: off by {error:e}"
                );
                if at == "minimum" {
                    assert!((ours - row.value).abs() < 1e-9, "{problem:?}: {ours} at the minimum");
                }
            }
        }
    }
    assert!(rows.is_empty(), "the suite lacks {:?}", rows.keys());
}

#[test]
fn cec2017_matches_the_organisers() {
    check(Suite::Cec2017, include_str!("../reference/cec2017.csv"), |_| 1e-11);
}

#[test]
fn the_other_cec_suites_match_the_organisers() {
    check(Suite::Cec2014, include_str!("../reference/cec2014.csv"), |_| 1e-11);
    check(Suite::Cec2019, include_str!("../reference/cec2019.csv"), |_| 1e-11);
    check(Suite::Cec2020, include_str!("../reference/cec2020.csv"), |_| 1e-11);
    check(Suite::Cec2022, include_str!("../reference/cec2022.csv"), |_| 1e-11);
}

#[test]
fn the_intended_chebyshev_polynomial_is_a_minimum() {
    let t8 = [128.0, 0.0, -256.0, 0.0, 160.0, 0.0, -32.0, 0.0, 1.0];
    assert_eq!(Suite::Cec2019.problem(1, 9).unwrap().value(&t8).unwrap(), 1.0);
}

#[test]
fn the_large_scale_suite_matches_the_organisers() {
    // Ackley's function takes the cosine of numbers so large that their last bit shows.
    let tolerance = |number| if [3, 6, 10].contains(&number) { 1e-6 } else { 1e-9 };
    check(Suite::Cec2013Lsgo, include_str!("../reference/cec2013lsgo.csv"), tolerance);
}

#[test]
fn points_in_the_box_have_finite_values_above_the_minimum() {
    use Suite::*;
    for suite in [Cec2014, Cec2017, Cec2019, Cec2020, Cec2022, Cec2013Lsgo, Classic, Bbob] {
        for function in suite.functions() {
            let large: &[usize] = if suite == Bbob { &[] } else { &[100, 905, 1000] };
            let dims = [2, 9, 10, 16, 18].iter().chain(large);
            for &dim in dims.filter(|&&dim| function.dims().contains(dim)) {
                let mut problem = function.problem(dim).unwrap();
                let points = scatter(&problem, 100);
                for value in values(&mut problem, &points, 100) {
                    assert!(
                        value.is_finite() && Some(value) >= function.minimum(),
                        "{problem:?}: {value}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_wild_point_spoils_no_other() {
    use Suite::*;
    let suites = [Cec2014, Cec2017, Cec2019, Cec2013Lsgo, Bbob, Classic23, Photovoltaic];
    for function in suites.into_iter().flat_map(Suite::functions) {
        let dim = function.default_dim().unwrap_or(30);
        let problem = function.problem(dim).unwrap();
        let mut points = scatter(&problem, 8);
        let clean = values(&mut problem.clone(), &points, 8);
        for (point, wild) in points.chunks_mut(dim).zip([f64::NAN, f64::INFINITY, -1e300]) {
            point.fill(wild);
        }
        for batch in [1, 8] {
            let found = values(&mut problem.clone(), &points, batch);
            assert!(found[0].is_nan(), "{problem:?}");
            assert_eq!(found[3..], clean[3..], "{problem:?}");
        }
    }
}

#[test]
fn far_outside_the_box_a_composition_is_the_plain_mean() {
    let mut problem = Suite::Cec2017.problem(22, 10).unwrap();
    assert!(!problem.bounds().contains(&[1e4; 10]));
    // From the copy of the organisers' code in minionpy 1.9.1.
    assert!((problem.value(&[1e4; 10]).unwrap() / 41080795.986527 - 1.0).abs() < 1e-11);
}

/// A change to any bit changes every stored run's result, so it must not happen unnoticed. On
/// another processor, this also shows that the bits are the same there.
#[test]
fn values_are_stable() {
    let digest = |suite: Suite| {
        suite.functions().fold(0u64, |digest, function| {
            let dim = if let Dims::Fixed(dim) = function.dims() { dim } else { 30 };
            let mut problem = function.problem(dim).unwrap();
            let points = scatter(&problem, 9);
            let mix = |digest: u64, value: f64| {
                (digest.rotate_left(5) ^ value.to_bits()).wrapping_mul(31)
            };
            values(&mut problem, &points, 9).into_iter().fold(digest, mix)
        })
    };
    let found = [Suite::Cec2017, Suite::Cec2013Lsgo, Suite::Classic].map(digest);
    assert_eq!(found, [4435114305650876532, 14477515478295591375, 6857210195190234869]);
}
