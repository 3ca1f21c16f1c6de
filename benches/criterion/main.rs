//! Benchmarks for comparing a change with the code before it: `cargo bench -p mh-benches`.

mod algorithms;
mod evaluation;
mod statistics;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    evaluation::measure(&mut criterion);
    algorithms::measure(&mut criterion);
    statistics::measure(&mut criterion);
    criterion.final_summary();
}
