//! How finely a column of results was printed.
//!
//! One number cannot tell, since a spreadsheet saves 1.000 as 1. The whole column can.

use crate::decimal::{MOST_PRINTED_DIGITS, digit_places};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Precision {
    Exact,
    /// Significant digits, as in `1.23E+04`.
    Digits(i32),
    /// Digits after the point, as in `12345.60`.
    Decimals(i32),
}

impl Precision {
    /// Each number comes with half a unit of its last written digit, or 0 if it was not text.
    pub(super) fn of(numbers: impl Iterator<Item = (f64, f64)>) -> Self {
        let (mut digits, mut decimals) = (Vec::new(), Vec::new());
        for (x, half_unit) in numbers.filter(|(x, _)| x.is_normal()) {
            let (first, mut last) = digit_places(x);
            if half_unit > 0.0 {
                last = last.min((2.0 * half_unit).log10().round() as i32);
            }
            if first - last >= MOST_PRINTED_DIGITS {
                return Self::Exact;
            }
            digits.push(first - last + 1);
            decimals.push(-last);
        }
        let ((digits, with_digits), (decimals, with_decimals)) = (most(&digits), most(&decimals));
        // Nobody prints results more coarsely than this, so such as 1, 20 and 0.5 are exact.
        let (has_digits, has_decimals) = (digits >= 3, decimals >= 2);
        if has_decimals && with_decimals > with_digits {
            Self::Decimals(decimals)
        } else if has_digits || has_decimals {
            Self::Digits(digits)
        } else {
            Self::Exact
        }
    }

    /// The least and the greatest number that would be printed as `x`.
    pub(super) fn interval(self, x: f64) -> [f64; 2] {
        let half_unit = |place: i32| 0.5 * 10f64.powi(place);
        match self {
            Self::Decimals(decimals) if x.is_finite() => {
                [x - half_unit(-decimals), x + half_unit(-decimals)]
            }
            Self::Digits(digits) if x.is_normal() => {
                let first = digit_places(x).0;
                let outward = half_unit(first + 1 - digits);
                // Just under 10.0 come numbers such as 9.99, with one more decimal.
                let starts_decade = digit_places(x.abs() - outward).0 < first;
                let inward = if starts_decade { outward / 10.0 } else { outward };
                if x > 0.0 { [x - inward, x + outward] } else { [x - outward, x + inward] }
            }
            _ => [x, x],
        }
    }
}

/// The greatest count, and how often it occurs.
fn most(counts: &[i32]) -> (i32, usize) {
    let most = counts.iter().copied().max().unwrap_or(0);
    (most, counts.iter().filter(|&&count| count == most).count())
}

#[cfg(test)]
mod tests {
    use super::Precision::{self, Decimals, Digits, Exact};

    #[test]
    fn a_column_shows_its_precision() {
        let of = |column: &[f64]| Precision::of(column.iter().map(|&x| (x, 0.0)));
        assert_eq!(of(&[1.23e4, 5e2, 4.56e-7, 0.0, f64::NAN]), Digits(3));
        assert_eq!(of(&[1234.56, 0.01, 7.25]), Decimals(2));
        assert_eq!(of(&[1.0, 20.0, 0.5]), Exact);
        assert_eq!(of(&[1.23, 1.0 / 3.0]), Exact);
        // As text, `5.00E+02` keeps its zeros.
        assert_eq!(Precision::of([(500.0, 0.5)].into_iter()), Digits(3));
    }

    #[test]
    fn an_interval_holds_what_would_be_printed_alike() {
        assert_eq!(Digits(3).interval(512.0), [511.5, 512.5]);
        assert_eq!(Digits(3).interval(-1000.0), [-1005.0, -999.5]);
        assert_eq!(Digits(3).interval(0.0), [0.0, 0.0]);
        assert_eq!(Decimals(2).interval(0.0), [-0.005, 0.005]);
    }
}
