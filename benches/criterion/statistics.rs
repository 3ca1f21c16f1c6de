//! The tests, at the sizes that a paper's comparison has.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use mh_core::Rng;

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut rng = Rng::new(1);
    let mut sample = |len: usize| (0..len).map(|_| rng.normal()).collect::<Vec<f64>>();
    let mut group = criterion.benchmark_group("statistics");
    for len in [10, 30, 51, 1000] {
        let pair = (sample(len), sample(len));
        group.bench_with_input(BenchmarkId::new("rank_sum", len), &pair, |bencher, (a, b)| {
            bencher.iter(|| mh_stats::rank_sum(a, b).expect("neither sample is empty"));
        });
        group.bench_with_input(BenchmarkId::new("signed_rank", len), &pair, |bencher, (a, b)| {
            bencher.iter(|| mh_stats::signed_rank(a, b).expect("the samples are paired"));
        });
    }
    let table: Vec<_> = (0..30).map(|_| sample(13)).collect();
    group.bench_function("friedman", |bencher| {
        bencher.iter(|| {
            let test = mh_stats::friedman(black_box(&table)).expect("the table is full");
            test.against(0).expect("there is a first algorithm")
        });
    });
    group.bench_function("critical_difference", |bencher| {
        bencher.iter(|| mh_stats::critical_difference(black_box(13), 30, 0.05).expect("valid"));
    });
    group.finish();
}
