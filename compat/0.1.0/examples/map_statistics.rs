//! Prints each map's mean, and its share of small values, which sets how fine its steps can be.

use mh_chaos::{Map, Rng};

const STEPS: usize = 100_000;

pub(crate) fn main() {
    println!("{:14} {:>6} {:>10}", "map", "mean", "below 0.2");
    for map in Map::all() {
        let orbit: Vec<f64> = map.orbit(Rng::new(0)).take(STEPS).collect();
        let mean = orbit.iter().sum::<f64>() / STEPS as f64;
        let small = orbit.iter().filter(|&&z| z < 0.2).count() as f64 / STEPS as f64;
        println!("{map:14} {mean:6.3} {small:10.2}");
    }
}
