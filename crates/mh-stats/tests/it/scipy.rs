//! Values from SciPy, scikit-posthocs and statsmodels, written by `reference/generate.py`.

use mh_stats::*;
use serde_json::Value;

use crate::assert_close;

fn cases(section: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("../reference/scipy.json")).unwrap();
    let cases = all[section].as_array().unwrap().clone();
    assert!(!cases.is_empty());
    cases
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    value.as_array().unwrap().iter().map(number).collect()
}

#[track_caller]
fn assert_all_close(found: &[f64], expected: &Value) {
    let expected = numbers(expected);
    assert_eq!(found.len(), expected.len());
    found.iter().zip(expected).for_each(|(&found, expected)| assert_close(found, expected));
}

#[test]
fn rank_sum_and_effect_size() {
    for case in cases("rank_sum") {
        let (a, b) = (numbers(&case["a"]), numbers(&case["b"]));
        let test = rank_sum(&a, &b).unwrap();
        assert_eq!(test.u, number(&case["u"]));
        assert_close(test.p, number(&case["p"]));
        assert_close(rank_sum(&b, &a).unwrap().p, test.p);
        assert_eq!(test.a, number(&case["u"]) / (a.len() * b.len()) as f64);
        assert_eq!(vargha_delaney(&a, &b), Ok(test.a));
    }
}

#[test]
fn signed_ranks() {
    for case in cases("signed_rank") {
        let test = signed_rank(&numbers(&case["a"]), &numbers(&case["b"])).unwrap();
        assert_eq!(test.positive.min(test.negative), number(&case["smaller"]));
        assert_close(test.p, number(&case["p"]));
    }
}

#[test]
fn friedman_and_post_hoc_tests() {
    for case in cases("friedman") {
        let table: Vec<_> = case["table"].as_array().unwrap().iter().map(numbers).collect();
        let test = friedman(&table).unwrap();
        assert_all_close(&test.mean_ranks, &case["ranks"]);
        assert_eq!(mean_ranks(&table).unwrap(), test.mean_ranks);
        assert_close(test.chi_squared, number(&case["chi_squared"]));
        assert_close(test.p, number(&case["p"]));
        assert_close(test.iman_davenport, number(&case["f"]));
        assert_close(test.iman_davenport_p, number(&case["f_p"]));
        let p: Vec<f64> = test.against(0).unwrap().iter().map(|other| other.p).collect();
        assert_all_close(&p, &case["against_first"]);
        // SciPy takes this tail as 1 − CDF, so only its absolute error is small.
        for (column, expected) in numbers(&case["nemenyi"]).into_iter().enumerate() {
            assert!((test.nemenyi(0, column).unwrap() - expected).abs() < 1e-11);
        }
    }
}

#[test]
fn critical_differences() {
    for case in cases("critical_difference") {
        let (k, n) = (number(&case["k"]) as usize, number(&case["n"]) as usize);
        let found = critical_difference(k, n, number(&case["alpha"])).unwrap();
        assert_close(found, number(&case["difference"]));
    }
}

#[test]
fn adjustments() {
    for case in cases("adjust") {
        let adjusted = |method| adjust(&numbers(&case["p"]), method).unwrap();
        assert_all_close(&adjusted(Adjustment::Bonferroni), &case["bonferroni"]);
        assert_all_close(&adjusted(Adjustment::Holm), &case["holm"]);
        assert_all_close(&adjusted(Adjustment::Hochberg), &case["hochberg"]);
    }
}

#[test]
fn welch_at_any_scale() {
    for case in cases("welch") {
        for scale in [1.0, 1e200, 1e-200] {
            let figures = numbers(&case["figures"]);
            let of = |f: &[f64]| Moments::new(f[0] * scale, f[1] * scale, f[2] as usize).unwrap();
            let test = welch(of(&figures[..3]), of(&figures[3..]));
            assert_close(test.t, number(&case["t"]));
            assert_close(test.p, number(&case["p"]));
        }
    }
}

#[test]
fn summaries_at_any_scale() {
    for case in cases("summary") {
        for scale in [1.0, 1e200, 1e-200] {
            let values: Vec<f64> = numbers(&case["values"]).iter().map(|x| x * scale).collect();
            let s = Summary::of(&values).unwrap();
            let spread = s.deviation.unwrap();
            let found =
                [s.mean, spread, s.min, s.lower_quartile, s.median, s.upper_quartile, s.max];
            assert_all_close(&found.map(|x| x / scale), &case["figures"]);
        }
    }
}
