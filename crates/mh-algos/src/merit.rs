//! Values rescaled so that the best is 1 and the worst 0.

/// Writes (f_max − f)/(f_max − f_min) for each value, taking the extremes of the finite ones.
///
/// If those are all equal, each gets 1. A value that is not finite gets 0, unless none is finite:
/// then all get 1. So the sum is always at least 1.
pub(crate) fn merits(values: &[f64], merits: &mut Vec<f64>) {
    let (mut best, mut worst) = (f64::INFINITY, f64::NEG_INFINITY);
    for &value in values.iter().filter(|value| value.is_finite()) {
        best = if value < best { value } else { best };
        worst = if value > worst { value } else { worst };
    }
    // Halved, the difference of any two finite values is finite.
    let span = 0.5 * worst - 0.5 * best;
    merits.clear();
    merits.extend(values.iter().map(|&value| match value.is_finite() {
        true if span > 0.0 => (0.5 * worst - 0.5 * value) / span,
        false if best.is_finite() => 0.0,
        _ => 1.0,
    }));
}

#[cfg(test)]
mod tests {
    #[test]
    fn merits_run_from_one_to_zero_whatever_the_values() {
        const INF: f64 = f64::INFINITY;
        for (values, expected) in [
            ([3.0, -1.0, 7.0, 5.0], [0.5, 1.0, 0.0, 0.25]),
            ([f64::MAX, 0.0, f64::MIN, INF], [0.0, 0.5, 1.0, 0.0]),
            ([2.0, INF, 2.0, -INF], [1.0, 0.0, 1.0, 0.0]),
            ([INF; 4], [1.0; 4]),
        ] {
            let mut merits = Vec::new();
            super::merits(&values, &mut merits);
            assert_eq!(merits, expected);
        }
    }
}
