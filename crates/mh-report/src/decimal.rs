//! Numbers as people write them, which binary arithmetic would blur.

/// A number with more significant digits than this was not rounded for print.
pub(crate) const MOST_PRINTED_DIGITS: i32 = 12;

/// The powers of ten of the first and the last digit in the shortest decimal form of a finite
/// number: 2 and −1 for 123.4.
pub(crate) fn digit_places(x: f64) -> (i32, i32) {
    let text = format!("{:e}", x.abs());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let first = exponent.parse().unwrap_or(0);
    (first, first - mantissa.len().saturating_sub("1.".len()) as i32)
}

/// `a − b`, without the error that writing each in binary added: 7.12 − 7.11 and 2.95 − 2.94 give
/// the same number.
pub(crate) fn difference(a: f64, b: f64) -> f64 {
    /// This many digits survive the subtraction whole.
    const SOUND_DIGITS: i32 = 14;
    let (binary, size) = (a - b, a.abs().max(b.abs()));
    if !binary.is_normal() {
        return binary;
    }
    let cancelled = digit_places(size).0 - digit_places(binary).0;
    let Ok(decimals) = usize::try_from(SOUND_DIGITS - 1 - cancelled) else { return binary };
    let rounded: f64 = format!("{binary:.decimals$e}").parse().unwrap_or(binary);
    if (rounded - binary).abs() <= 4.0 * f64::EPSILON * size { rounded } else { binary }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn digits_are_placed() {
        assert_eq!(
            [123.4, -0.005, 7e3, 0.0].map(digit_places),
            [(2, -1), (-3, -3), (3, 3), (0, 0)]
        );
    }

    #[test]
    fn a_true_difference_survives_however_small() {
        assert_eq!(difference(1.0 + f64::EPSILON, 1.0), f64::EPSILON);
        assert_eq!(difference(f64::MAX, -f64::MAX), f64::INFINITY);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]
        #[test]
        fn decimals_subtract_as_whole_numbers_do(a in -999_999_999i64..999_999_999, gap in -200i64..200, power in -30..30) {
            let written = |n: i64| format!("{n}e{power}").parse::<f64>().unwrap();
            prop_assert_eq!(difference(written(a + gap), written(a)), written(gap));
        }
    }
}
