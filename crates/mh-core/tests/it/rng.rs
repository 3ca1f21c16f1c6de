//! The generator's distributions, and its bits on each back end.

use std::f64::consts::PI;

use mh_core::Rng;
use mh_simd::Backend;

/// The Kolmogorov-Smirnov test at the 0.1% level.
#[track_caller]
fn assert_follows(mut sample: Vec<f64>, cdf: fn(f64) -> f64) {
    sample.sort_by(f64::total_cmp);
    let n = sample.len() as f64;
    let gaps = sample.iter().zip(0..).map(|(&x, k)| (cdf(x) - (f64::from(k) + 0.5) / n).abs());
    let statistic = gaps.fold(0.0, f64::max) * n.sqrt();
    assert!(statistic < 1.95, "{statistic}");
}

fn one_by_one(draw: fn(&mut Rng) -> f64) -> Vec<f64> {
    let mut rng = Rng::new(1);
    (0..50_001).map(|_| draw(&mut rng)).collect()
}

fn in_bulk(fill: fn(&mut Rng, &mut [f64])) -> Vec<f64> {
    let mut sample = vec![0.0; 50_001];
    fill(&mut Rng::new(2), &mut sample);
    sample
}

#[test]
fn draws_follow_their_distributions() {
    let normal = |x: f64| 0.5 * libm::erfc(-x / 2f64.sqrt());
    assert_follows(one_by_one(Rng::uniform), |x| x);
    assert_follows(in_bulk(Rng::fill_uniform), |x| x);
    assert_follows(one_by_one(Rng::normal), normal);
    assert_follows(in_bulk(Rng::fill_normal), normal);
    assert_follows(one_by_one(Rng::cauchy), |x| 0.5 + x.atan() / PI);
}

#[test]
fn every_back_end_draws_the_same_bits() {
    let draw = || [in_bulk(Rng::fill_uniform), in_bulk(Rng::fill_normal), one_by_one(Rng::cauchy)];
    let expected = draw();
    for backend in Backend::available() {
        assert!(backend.scope(draw) == expected, "{backend:?}");
    }
}

#[test]
fn discrete_draws_are_even() {
    let mut rng = Rng::new(3);
    let (mut orders, mut pairs, mut wheel) = ([0; 9], [0; 9], [0; 4]);
    for _ in 0..6000 {
        let mut order = [0, 1, 2];
        rng.shuffle(&mut order);
        orders[3 * order[0] + order[1]] += 1;
        let [a, b] = rng.distinct(3);
        pairs[3 * a + b] += 1;
        wheel[rng.weighted(&[1.0, 0.0, 5.0, 0.0])] += 1;
    }
    // Five standard deviations of a count of 1000 are 144.
    let is_a_sixth = |count: i32| (856..1144).contains(&count);
    for counts in [orders, pairs] {
        assert!((0..9).all(|k| if k % 4 == 0 { counts[k] == 0 } else { is_a_sixth(counts[k]) }));
    }
    assert!(is_a_sixth(wheel[0]) && wheel[1] == 0 && wheel[3] == 0, "{wheel:?}");
}
