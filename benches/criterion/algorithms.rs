//! Every registered algorithm, on a function so cheap that the algorithm's own work shows.

use criterion::{Criterion, SamplingMode, Throughput};
use mh_algos::Registry;
use mh_core::Search;
use mh_problems::Suite;

const EVALUATIONS: u64 = 30_000;

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut problem = Suite::Cec2017.problem(5, 30).expect("Rastrigin exists in 30 variables");
    let search = Search::new().evaluations(EVALUATIONS).seed(1);
    let mut group = criterion.benchmark_group("algorithms");
    group.throughput(Throughput::Elements(EVALUATIONS)).sampling_mode(SamplingMode::Flat);
    for definition in Registry::builtin().definitions() {
        let algorithm = definition.configure([]).expect("the defaults are valid");
        group.bench_function(definition.name(), |bencher| {
            bencher.iter(|| search.run(&algorithm, &mut problem).expect("the search is valid"));
        });
    }
    group.finish();
}
