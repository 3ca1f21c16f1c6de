//! Identical samples, values that are not finite, and bad input.

use std::cmp::Ordering;

use mh_stats::*;

const NAN: f64 = f64::NAN;
const INF: f64 = f64::INFINITY;

#[test]
fn identical_samples_do_not_differ() {
    for size in [2, 10, 51, 200] {
        for value in [0.0, 0.1, INF, NAN] {
            let sample = vec![value; size];
            let test = rank_sum(&sample, &sample).unwrap();
            assert_eq!((test.p, test.a, test.decision(0.05)), (1.0, 0.5, Ordering::Equal));
            assert_eq!(signed_rank(&sample, &sample).unwrap().p, 1.0);
            let test = friedman(&[&sample, &sample]).unwrap();
            assert_eq!((test.p, test.iman_davenport_p), (1.0, 1.0));
            assert_eq!(test.nemenyi(0, 1), Ok(1.0));
        }
    }
}

#[test]
fn constant_samples_differ_only_if_their_means_do() {
    let constant = |mean| Moments::new(mean, 0.0, 51).unwrap();
    assert_eq!(welch(constant(3.0), constant(3.0)).p, 1.0);
    assert_eq!(welch(constant(3.0), constant(4.0)).p, 0.0);
    assert_eq!(welch(constant(3.0), constant(4.0)).freedom, 100.0);
    let summary = Summary::of(&[0.1; 51]).unwrap();
    assert_eq!((summary.mean, summary.deviation), (0.1, Some(0.0)));
    assert_eq!(mean(&[f64::MAX; 3]), Ok(f64::MAX));
    assert_eq!(Summary::of(&[0.0; 3]).unwrap().deviation, Some(0.0));
}

#[test]
fn nan_is_worst() {
    assert_eq!(ranks(&[-NAN, INF, 0.0, -0.0, NAN]), [4.5, 3.0, 1.5, 1.5, 4.5]);
    assert_eq!(rank_sum(&[INF; 5], &[NAN; 5]).unwrap().decision(0.05), Ordering::Less);
    assert_eq!(signed_rank(&[NAN, 1.0], &[0.0, 9.0]).unwrap().positive, 2.0);
    let summary = Summary::of(&[NAN, 1.0, 2.0]).unwrap();
    assert_eq!((summary.min, summary.median, summary.deviation), (1.0, 2.0, None));
    assert!(summary.mean.is_nan() && summary.max.is_nan());
    assert_eq!(quantiles(&[1.0, INF, INF], [0.0, 0.25, 0.75]), Ok([1.0, INF, INF]));
}

#[test]
fn bad_input_is_named() {
    let two = friedman(&[[1.0, 2.0], [2.0, 1.0]]).unwrap();
    for (error, message) in [
        (rank_sum(&[], &[1.0]).err(), "too few values in a sample: found 0"),
        (signed_rank(&[1.0], &[1.0, 2.0]).err(), "found lengths 1 and 2"),
        (friedman(&[[1.0, 2.0]]).err(), "too few problems"),
        (friedman(&[[1.0], [2.0]]).err(), "too few algorithms"),
        (friedman(&[vec![1.0, 2.0], vec![1.0]]).err(), "found lengths 2 and 1"),
        (two.against(2).err(), "the column is 2"),
        (two.nemenyi(2, 0).err(), "the column is 2"),
        (adjust(&[NAN], Adjustment::Holm).err(), "a p-value is NaN"),
        (critical_difference(3, 5, 0.0).err(), "the significance level is 0"),
        (critical_difference(3, 5, 1.0).err(), "the significance level is 1"),
        (Moments::new(1.0, -1.0, 5).err(), "the deviation is -1"),
        (Moments::new(1.0, 1.0, 1).err(), "too few values"),
        (quantiles(&[1.0], [1.5]).err(), "level is 1.5"),
        (Summary::of(&[]).err(), "too few values"),
    ] {
        let error = error.expect(message).to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_mean_keeps_its_digits_and_the_sign_of_an_infinity() {
    // A plain sum of these is wrong from the twelfth digit.
    let gap = 0.5f64.powi(20);
    assert_eq!(mean(&[0.1, 0.1 + gap].repeat(50_000)), Ok(0.1 + gap / 2.0));
    assert_eq!(mean(&[f64::MAX, f64::MAX, 0.0, 0.0]), Ok(f64::MAX / 2.0));
    assert_eq!((mean(&[-1.0, INF]), mean(&[-INF, -1.0])), (Ok(INF), Ok(-INF)));
    assert!(mean(&[-INF, INF]).unwrap().is_nan());
}

#[test]
fn one_value_has_no_deviation_and_equal_values_are_every_quantile() {
    assert_eq!(Summary::of(&[7.0]).unwrap().deviation, None);
    for level in (0..=100).map(|percent| f64::from(percent) / 100.0) {
        assert_eq!(quantiles(&[0.1, 0.1], [level]), Ok([0.1]));
    }
}

#[test]
fn a_score_counts_each_decision() {
    let (low, high) = ([1.0, 2.0, 3.0, 4.0], [5.0, 6.0, 7.0, 8.0]);
    let pairs = [vec![(low, high); 4], vec![(low, low); 3], vec![(high, low); 2]].concat();
    let score = Score::by_rank_sum(pairs.clone(), 0.05).unwrap();
    assert_eq!((score.to_string().as_str(), score.problems()), ("4/3/2", 9));
    // Each difference has p = 2/70 exactly, and a result is significant only below the level.
    assert_eq!(Score::by_rank_sum(pairs, 2.0 / 70.0).unwrap().ties, 9);
    assert_eq!([-1.0, 9e-9, SOLVED, 2.0].map(zero_if_solved), [0.0, 0.0, 1e-8, 2.0]);
}
