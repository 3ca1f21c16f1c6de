//! How many digits of a column of numbers were kept.

use super::Cell;

/// A double holds about this many digits, so a number with as many was not rounded.
const ALL_DIGITS: i32 = 15;

/// Programs and spreadsheets drop trailing zeros, so `1.5` may have been rounded to three
/// decimals. The finest of the numbers that were written together speaks for them all.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Precision {
    /// The most significant digits.
    digits: i32,
    /// The power of ten of the finest digit, among the numbers that are not written as integers.
    finest: Option<i32>,
    has_exponent: bool,
}

impl Precision {
    pub(crate) fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Self {
        let mut precision = Self::default();
        cells.into_iter().for_each(|cell| precision.add(cell));
        precision
    }

    fn add(&mut self, cell: &Cell) {
        let Some(value) = cell.roughly().filter(|value| value.is_finite()) else { return };
        let mean = cell.split(['±', '(', '/']).next().unwrap_or_default();
        let mean = mean.split("+-").next().unwrap_or_default();
        let (mantissa, has_exponent) = match mean.split_once(['e', 'E', 'd', 'D']) {
            Some((mantissa, _)) => (mantissa, true),
            None => (mean, false),
        };
        let written: String = mantissa.chars().filter(char::is_ascii_digit).collect();
        let is_integer = !has_exponent && !mantissa.contains(['.', ',']);
        let significant = written.trim_start_matches('0');
        let digits = match cell.typed {
            // A spreadsheet stores `1.23E+04` as 12300. Papers print at least three digits.
            Some(_) if is_integer => {
                significant.trim_end_matches('0').len().max(significant.len().min(3))
            }
            _ => significant.len(),
        } as i32;
        self.digits = self.digits.max(digits);
        self.has_exponent |= has_exponent;
        if !is_integer && value != 0.0 {
            let place = magnitude(value) + 1 - digits;
            self.finest = Some(self.finest.map_or(place, |finest| finest.min(place)));
        }
    }

    /// Half a unit of the last digit kept of `value`. Integers alone are exact.
    pub(crate) fn rounding(&self, value: f64) -> f64 {
        let is_rounded = self.digits < ALL_DIGITS && value.is_finite();
        let place = match self.finest.filter(|_| is_rounded) {
            None => return 0.0,
            // `0.00E+00` is exactly 0, but `0.00` need not be.
            Some(_) if value == 0.0 && self.has_exponent => return 0.0,
            Some(finest) if value == 0.0 => finest,
            Some(finest) => finest.max(magnitude(value) + 1 - self.digits),
        };
        format!("5e{}", place - 1).parse().unwrap_or(0.0)
    }
}

/// The power of ten of the first digit. A logarithm could be off by one at the powers themselves.
fn magnitude(value: f64) -> i32 {
    format!("{value:e}").split_once('e').and_then(|(_, power)| power.parse().ok()).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roundings(column: &[&str]) -> Vec<f64> {
        let cells: Vec<Cell> = column.iter().copied().map(Cell::text).collect();
        let precision = Precision::of(&cells);
        cells.iter().map(|cell| precision.rounding(cell.roughly().unwrap())).collect()
    }

    #[test]
    fn a_column_shows_its_digits() {
        assert_eq!(roundings(&["1.23E+02", "4.50E-03 ± 1E-9", "0.00E+00"]), [0.5, 5e-6, 0.0]);
        assert_eq!(roundings(&["120.25", "0.5", "0.00", "7"]), [0.005; 4]);
        assert_eq!(roundings(&["294", "1000", "NaN"]), [0.0; 3]);
        assert_eq!(roundings(&["0.30000000000000004", "2.5"]), [0.0; 2]);
    }
}
