//! The suites, through the public interface.

mod bbob;
mod catalogue;
mod cec2011;
mod classic;
mod classic23;
mod engineering;
mod folder;
mod photovoltaic;
mod reference;

use mh_problems::{Benchmark, Problem};

/// The values of `points`, handed over `batch` at a time.
fn values(problem: &mut Benchmark, points: &[f64], batch: usize) -> Vec<f64> {
    let dim = problem.bounds().dim();
    let mut values = vec![f64::NAN; points.len() / dim];
    for (points, values) in points.chunks(batch * dim).zip(values.chunks_mut(batch)) {
        problem.evaluate(points, values).unwrap();
    }
    values
}

/// Seeded points in the box. The first two are opposite corners, and the third a random corner.
fn scatter(problem: &Benchmark, count: usize) -> Vec<f64> {
    let (lower, upper) = (problem.bounds().lower(), problem.bounds().upper());
    let mut state = u64::from(problem.function().number());
    let coordinate = |index: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let uniform = (state >> 11) as f64 / (1u64 << 53) as f64;
        let (point, k) = (index / lower.len(), index % lower.len());
        let share = [0.0, 1.0, uniform.round(), uniform][point.min(3)];
        (lower[k] + share * (upper[k] - lower[k])).min(upper[k])
    };
    (0..count * lower.len()).map(coordinate).collect()
}

/// The values of `points`, after checking that no back end or batch size changes a bit of them.
fn invariant_values(problem: &mut Benchmark, points: &[f64]) -> Vec<f64> {
    // The sign of a NaN is the processor's choice.
    let bits = |value: &f64| (!value.is_nan()).then(|| value.to_bits());
    let bits = |values: &[f64]| values.iter().map(bits).collect::<Vec<_>>();
    // Each clone starts at the same place in the function's noise.
    let expected = values(&mut problem.clone(), points, 100);
    for backend in mh_simd::Backend::available() {
        for batch in [1, 2, 3, 8, 9, 13, 16, 100] {
            let found = backend.scope(|| values(&mut problem.clone(), points, batch));
            assert_eq!(
                bits(&found),
                bits(&expected),
                "{problem:?} on {backend}, {batch} at a time"
            );
        }
    }
    expected
}
