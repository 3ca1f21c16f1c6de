//! Every statistic against an independent source.

mod competition;
mod edges;
mod enumeration;
mod libraries;
mod scipy;

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{found:e} is not {expected:e}");
}
