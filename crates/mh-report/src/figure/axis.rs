//! Scales and their ticks.

use super::svg::Label;
use crate::words::grouped;

/// Values beyond this are drawn at it, so that no difference overflows.
const HUGE: f64 = 1e300;
const TINY: f64 = 1e-300;

pub(crate) struct Axis {
    pub title: String,
    /// Labelled places, from 0 at the start of the axis to 1 at its end.
    pub ticks: Vec<(f64, Label)>,
    pub minor_ticks: Vec<f64>,
    /// Where a logarithmic axis is broken to show 0.
    pub gap: Option<f64>,
    /// The ends, as exponents if `logarithmic`.
    ends: (f64, f64),
    logarithmic: bool,
}

/// The least and greatest finite value.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let finite = values.into_iter().filter(|x| x.is_finite()).map(|x| x.clamp(-HUGE, HUGE));
    finite.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

impl Axis {
    fn bare(title: &str, ends: (f64, f64), logarithmic: bool) -> Self {
        Self {
            title: title.into(),
            ticks: Vec::new(),
            minor_ticks: Vec::new(),
            gap: None,
            ends,
            logarithmic,
        }
    }

    /// A linear axis with exactly these ends.
    pub(crate) fn linear(title: &str, low: f64, high: f64) -> Self {
        let size = low.abs().max(high.abs());
        let spare = if size < TINY { 1.0 } else { size / 10.0 };
        let flat = size < TINY || high - low <= size * 1e-13;
        let (low, high) = if flat { (low - spare, high + spare) } else { (low, high) };
        let mut axis = Self::bare(title, (low, high), false);
        axis.add_round_ticks(low, high);
        axis
    }

    /// An axis from 0 to `high`, labelled in multiples of `unit`.
    pub(crate) fn in_units(title: &str, high: f64, unit: f64) -> Self {
        let axis = Self::linear(title, 0.0, high / unit);
        Self { ends: (axis.ends.0 * unit, axis.ends.1 * unit), ..axis }
    }

    /// An axis on which rows 0, 1, 2 and so on run from the end to the start.
    pub(crate) fn rows(names: impl ExactSizeIterator<Item = Label>) -> Self {
        let mut axis = Self::bare("", (names.len() as f64 - 0.5, -0.5), false);
        axis.ticks = names.enumerate().map(|(row, name)| (axis.place(row as f64), name)).collect();
        axis
    }

    /// Only an axis of rows runs backwards.
    pub(crate) fn has_rows(&self) -> bool {
        self.ends.0 > self.ends.1
    }

    /// A linear axis with a margin around the values.
    pub(crate) fn around(title: &str, values: &[f64]) -> Self {
        let (low, high) = extent(values.iter().copied()).unwrap_or((0.0, 1.0));
        let margin = (high - low) / 20.0;
        Self::linear(title, low - margin, high + margin)
    }

    /// A logarithmic axis with exactly these positive ends.
    pub(crate) fn logarithmic(title: &str, low: f64, high: f64) -> Self {
        let mut axis = Self::bare(title, (low.log10(), high.log10()), true);
        axis.add_decade_ticks(axis.ends.0, axis.ends.1);
        axis
    }

    /// An axis for results: logarithmic if none is negative and they span more than `least_ratio`.
    /// Zero then stands below a break, apart from the smallest positive value.
    pub(crate) fn for_results(title: &str, values: &[f64], least_ratio: f64) -> Self {
        let has_zero = values.contains(&0.0);
        let positive = extent(values.iter().filter(|&&x| x > 0.0).map(|x| x.max(TINY)));
        let spans = |&(low, high): &(f64, f64)| high / low > least_ratio;
        let Some((low, high)) = positive.filter(spans).filter(|_| !values.iter().any(|&x| x < 0.0))
        else {
            return Self::around(title, values);
        };
        let span = (high.log10() - low.log10()).max(1e-9);
        let (low, high) = (low.log10() - span / 25.0, high.log10() + span / 25.0);
        let room_for_zero = if has_zero { span / 6.0 } else { 0.0 };
        let mut axis = Self::bare(title, (low - room_for_zero, high), true);
        if has_zero {
            axis.gap = Some(0.08);
            axis.ticks.push((axis.place(0.0), "0".into()));
        }
        axis.add_decade_ticks(low, high);
        axis
    }

    /// Where a value lies, from 0 to 1 if it is within the axis.
    pub(crate) fn place(&self, value: f64) -> f64 {
        if self.gap.is_some() && value == 0.0 {
            return 0.025;
        }
        let value = value.clamp(if self.logarithmic { TINY } else { -HUGE }, HUGE);
        self.share(if self.logarithmic { value.log10() } else { value })
    }

    fn share(&self, scaled: f64) -> f64 {
        (scaled - self.ends.0) / (self.ends.1 - self.ends.0)
    }

    /// Ticks at multiples of 1, 2 or 5 times a power of ten.
    fn add_round_ticks(&mut self, low: f64, high: f64) {
        let rough = (high - low) / 6.5;
        let power = rough.log10().floor() as i32;
        let fits = |&(digit, power): &(f64, i32)| digit * 10f64.powi(power) >= rough;
        let (digit, power) = [(1.0, power), (2.0, power), (5.0, power)]
            .into_iter()
            .find(fits)
            .unwrap_or((1.0, power + 1));
        let step = digit * 10f64.powi(power);
        let largest = low.abs().max(high.abs());
        let first = (low / step - 1e-9).ceil();
        let multiples = (0..8).map(|i| first + f64::from(i)).filter(|&i| i <= high / step + 1e-9);
        for value in multiples.map(|i| i * step) {
            self.ticks.push((self.place(value), round_label(value, power, largest)));
        }
    }

    fn add_decade_ticks(&mut self, low: f64, high: f64) {
        let span = high - low;
        if span < 1.0 {
            return self.add_round_ticks(10f64.powf(low), 10f64.powf(high));
        }
        let strides = [1, 2, 3, 4, 5, 10, 20, 50];
        let stride = strides.into_iter().find(|&s| span / f64::from(s) <= 7.0).unwrap_or(100);
        for power in low.floor() as i32..=high.ceil() as i32 {
            for digit in 1..if stride == 1 { 10 } else { 2 } {
                let exponent = f64::from(power) + f64::from(digit).log10();
                if !(low - 1e-9..=high + 1e-9).contains(&exponent) {
                    continue;
                }
                let place = self.share(exponent);
                if span < 2.2 && [1, 2, 5].contains(&digit) {
                    let value = f64::from(digit) * 10f64.powi(power);
                    self.ticks.push((place, round_label(value, power, 10f64.powf(high))));
                } else if digit == 1 && power % stride == 0 {
                    self.ticks.push((place, Label { text: "10".into(), exponent: Some(power) }));
                } else if stride <= 5 {
                    self.minor_ticks.push(place);
                }
            }
        }
    }
}

/// A multiple of 10^`power`, in the notation that suits an axis reaching `largest`.
fn round_label(value: f64, power: i32, largest: f64) -> Label {
    let sign = if value < 0.0 { "−" } else { "" };
    let size = value.abs();
    if size == 0.0 {
        "0".into()
    } else if !(1e-3..1e6).contains(&largest) {
        let exponent = (size.log10() + 1e-14).floor() as i32;
        let decimals = (exponent - power).max(0) as usize;
        let mantissa = size / 10f64.powi(exponent);
        Label { text: format!("{sign}{mantissa:.decimals$}×10"), exponent: Some(exponent) }
    } else if power >= 0 && largest >= 1e4 {
        format!("{sign}{}", grouped(size.round() as u64)).into()
    } else {
        format!("{sign}{size:.*}", (-power).max(0) as usize).into()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn labels(axis: &Axis) -> Vec<String> {
        let text = |label: &Label| {
            label.exponent.map_or(label.text.clone(), |e| format!("{}^{e}", label.text))
        };
        axis.ticks.iter().map(|(_, label)| text(label)).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(
            labels(&Axis::linear("", -0.2, 0.35)),
            ["−0.2", "−0.1", "0", "0.1", "0.2", "0.3"]
        );
        assert_eq!(labels(&Axis::linear("", 0.0, 3e6))[..3], ["0", "5×10^5", "1.0×10^6"]);
        assert_eq!(
            labels(&Axis::for_results("", &[18.0, 600.0], 1.0)),
            ["20", "50", "100", "200", "500"]
        );
    }

    #[test]
    fn zero_has_a_place_on_a_logarithmic_axis() {
        let axis = Axis::for_results("", &[0.0, 1e-2, 1e1], 1.0);
        assert_eq!(labels(&axis), ["0", "10^-2", "10^-1", "10^0", "10^1"]);
        assert!(axis.place(0.0) < axis.gap.unwrap() && axis.gap.unwrap() < axis.place(1e-2));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]
        #[test]
        fn every_finite_value_lies_on_its_axis(values in prop::collection::vec(prop::num::f64::ANY, 0..4)) {
            let axis = Axis::for_results("", &values, 20.0);
            for &value in values.iter().filter(|x| x.is_finite()) {
                prop_assert!((0.0..=1.0).contains(&axis.place(value)), "{value:e}");
            }
            prop_assert!(axis.ticks.len() >= 2);
        }
    }
}
