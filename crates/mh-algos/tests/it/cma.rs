//! CMA-ES: its pace against pycma's, its bounds, its restarts and its diagonal form.

use std::f64::consts::TAU;

use mh_algos::cma::{CmaEs, Restarts};
use mh_core::{Bounds, Objective, Outcome, Search, Stop};

fn solve(cma: &CmaEs, dim: usize, seed: u64, function: fn(&[f64]) -> f64) -> Outcome {
    let mut problem = Objective::new(Bounds::cube(dim, -5.0, 5.0).unwrap(), function);
    let search = Search::new().evaluations(500_000).seed(seed).guess(vec![-1.0; dim]).target(1e-8);
    search.run(cma, &mut problem).unwrap()
}

fn sphere(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum()
}

/// Of condition 10⁶, and turned by a reflection.
fn ellipsoid(x: &[f64]) -> f64 {
    let (last, mean) = ((x.len() - 1) as f64, x.iter().sum::<f64>() / x.len() as f64);
    let term = |(x, k): (&f64, u32)| libm::pow(1e6, f64::from(k) / last) * (x - 2.0 * mean).powi(2);
    x.iter().zip(0..).map(term).sum()
}

fn rastrigin(x: &[f64]) -> f64 {
    x.iter().map(|x| (x - 1.0) * (x - 1.0) + 10.0 * (1.0 - libm::cos(TAU * x))).sum()
}

#[test]
fn it_needs_as_many_evaluations_as_pycma() {
    // pycma 4.6.0 from the same start, with σ = 2 and the same bounds: medians of 11 seeds.
    for (function, theirs) in [(sphere as fn(&[f64]) -> f64, 1460.0), (ellipsoid, 4310.0)] {
        let mut ours: Vec<u64> =
            (1..=11).map(|seed| solve(&CmaEs::default(), 10, seed, function).evaluations).collect();
        ours.sort_unstable();
        assert!((ours[5] as f64 / theirs - 1.0).abs() < 0.15, "{ours:?} against {theirs}");
    }
}

#[test]
fn it_finds_a_minimum_on_the_bounds() {
    let slope = |x: &[f64]| x.iter().map(|x| 5.0 - x).sum();
    assert!(solve(&CmaEs::default(), 10, 1, slope).evaluations < 3000);
}

#[test]
fn restarts_find_what_one_run_misses() {
    let stop = |restarts| solve(&CmaEs::default().with_restarts(restarts), 4, 1, rastrigin).stop;
    let stops = [Restarts::None, Restarts::Ipop, Restarts::Bipop].map(stop);
    assert_eq!(stops, [Stop::Finished, Stop::Target, Stop::Target]);
}

#[test]
fn the_diagonal_form_learns_scales_sooner() {
    let scaled = |x: &[f64]| x.iter().zip(0..).map(|(x, k)| f64::from(1 << k) * x * x).sum();
    let cost = |diagonal| solve(&CmaEs::default().with_diagonal(diagonal), 20, 1, scaled);
    assert!(3 * cost(true).evaluations < 2 * cost(false).evaluations);
}

#[test]
fn ten_thousand_variables_get_the_diagonal_form_and_no_other() {
    let mut problem = Objective::new(Bounds::cube(10_000, -5.0, 5.0).unwrap(), sphere);
    let search = Search::new().evaluations(200);
    assert_eq!(search.run(&CmaEs::default(), &mut problem).unwrap().evaluations, 200);
    let error = search.run(&CmaEs::default().with_diagonal(false), &mut problem).unwrap_err();
    assert!(error.to_string().contains("use `cma-es:diagonal=true`"), "{error}");
}
