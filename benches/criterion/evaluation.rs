//! Every function of every suite, in a batch and one point at a time.

use criterion::{BenchmarkId, Criterion, Throughput};
use mh_core::{Problem, Rng};
use mh_problems::Suite;

const POINTS: usize = 100;

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("evaluation");
    group.throughput(Throughput::Elements(POINTS as u64));
    for function in Suite::iter().flat_map(Suite::functions) {
        let dim =
            function.default_dim().unwrap_or(if function.dims().contains(30) { 30 } else { 20 });
        let mut problem = function.problem(dim).expect("the dimension exists");
        let (bounds, mut rng) = (problem.bounds(), Rng::new(1));
        let intervals = bounds.lower().iter().zip(bounds.upper()).cycle().take(POINTS * dim);
        let points: Vec<f64> = intervals.map(|(&low, &high)| rng.between(low, high)).collect();
        let mut values = [0.0; POINTS];
        for (name, batch) in [("batch", POINTS), ("single", 1)] {
            group.bench_function(BenchmarkId::new(function.to_string(), name), |bencher| {
                bencher.iter(|| {
                    for (points, values) in points.chunks(batch * dim).zip(values.chunks_mut(batch))
                    {
                        problem.evaluate(points, values).expect("the lengths match");
                    }
                });
            });
        }
    }
    group.finish();
}
