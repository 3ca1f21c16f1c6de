//! Variables with a list of values, which algorithms search as continuous ones.

use crate::{Bounds, bounds::STEP_SLACK};

/// An integer, stepped or categorical variable, as an algorithm sees it.
///
/// Its interval in [`Run::bounds`](super::Run::bounds) is cut into cells, one for each of its
/// values. The cells are its *levels*, counted from 0. They are equally wide, unless the variable
/// is also logarithmic. An algorithm may ignore all this, and search the interval like any other.
#[derive(Clone, Copy, Debug)]
pub struct Discrete {
    index: usize,
    /// The whole numbers that stand for the first and the last level.
    first: f64,
    last: f64,
    scale: Scale,
}

#[derive(Clone, Copy, Debug)]
enum Scale {
    Integer,
    Categorical,
    Logarithmic,
    Stepped(Grid),
}

impl Discrete {
    /// In the order of their indices.
    pub(super) fn all_of(bounds: &Bounds) -> Vec<Self> {
        let integers = bounds.integers().iter().map(|&index| {
            let (low, high) = bounds.interval(index);
            let scale = if bounds.categories().binary_search(&index).is_ok() {
                Scale::Categorical
            } else if bounds.logarithmic().binary_search(&index).is_ok() {
                Scale::Logarithmic
            } else {
                Scale::Integer
            };
            Self { index, first: low.ceil(), last: high.floor(), scale }
        });
        let stepped = bounds.steps().iter().map(|&(index, step)| {
            let (low, high) = bounds.interval(index);
            let grid = Grid::new(low, high, step);
            Self { index, first: 0.0, last: grid.steps(), scale: Scale::Stepped(grid) }
        });
        let mut all: Vec<_> = integers.chain(stepped).collect();
        all.sort_unstable_by_key(Self::index);
        all
    }

    /// Which variable this is.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// The number of its values, or `u64::MAX` if there are more.
    pub fn levels(&self) -> u64 {
        (self.last - self.first + 1.0) as u64
    }

    /// Whether its levels have no order, so that neighbours are no more alike than any others.
    pub fn is_categorical(&self) -> bool {
        matches!(self.scale, Scale::Categorical)
    }

    /// The level in which a coordinate lies. The problem cannot tell its coordinates apart.
    pub fn level(&self, coordinate: f64) -> u64 {
        (self.whole(coordinate) - self.first) as u64
    }

    /// The coordinate at the heart of a level. A level beyond the last counts as the last.
    pub fn coordinate(&self, level: u64) -> f64 {
        self.position((self.first + level as f64).min(self.last))
    }

    /// Half a unit wider at each end, so that the ends get whole cells.
    pub(super) fn interval(&self) -> (f64, f64) {
        (self.position(self.first - 0.5), self.position(self.last + 0.5))
    }

    #[inline]
    pub(super) fn decode(&self, coordinate: f64) -> f64 {
        let whole = self.whole(coordinate);
        if let Scale::Stepped(grid) = &self.scale { grid.value(whole) } else { whole }
    }

    pub(super) fn encode(&self, value: f64) -> f64 {
        if let Scale::Stepped(grid) = &self.scale {
            grid.steps_to(value)
        } else {
            self.position(value)
        }
    }

    #[inline]
    fn whole(&self, coordinate: f64) -> f64 {
        let is_logarithmic = matches!(self.scale, Scale::Logarithmic);
        let number = if is_logarithmic { libm::exp(coordinate) } else { coordinate };
        // Adding 0 turns −0 into 0.
        number.round().clamp(self.first, self.last) + 0.0
    }

    fn position(&self, number: f64) -> f64 {
        if matches!(self.scale, Scale::Logarithmic) { libm::log(number) } else { number }
    }
}

/// The values (`low` + k·`step`) / `divisor`.
///
/// Where a power of ten makes `low` and `step` whole numbers, it is the divisor. The sum is then
/// exact, and each value is the float nearest to the decimal that the user has in mind.
#[derive(Clone, Copy, Debug)]
struct Grid {
    low: f64,
    step: f64,
    divisor: f64,
    /// The variable's upper bound.
    high: f64,
}

impl Grid {
    fn new(low: f64, high: f64, step: f64) -> Self {
        /// Every whole number below this is a float, and so is every power of ten up to 10²².
        const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
        let powers = std::iter::successors(Some(1.0), |power| Some(power * 10.0)).take(23);
        let mut decimals = powers.map(|divisor: f64| Self {
            low: (low * divisor).round(),
            step: (step * divisor).round(),
            divisor,
            high,
        });
        let is_exact = |grid: &Self| {
            (grid.low / grid.divisor, grid.step / grid.divisor) == (low, step)
                && (low.abs() + high.abs()) * grid.divisor < EXACT
        };
        decimals.find(is_exact).unwrap_or(Self { low, step, divisor: 1.0, high })
    }

    /// The number of whole steps that fit below the upper bound.
    fn steps(&self) -> f64 {
        let steps = self.steps_to(self.high);
        // Far from 0, rounding in the quotient can exceed the slack.
        if self.unclamped(steps.round()) <= self.high {
            steps.round()
        } else {
            (steps + STEP_SLACK).floor()
        }
    }

    fn steps_to(&self, value: f64) -> f64 {
        (value * self.divisor - self.low) / self.step
    }

    fn unclamped(&self, steps: f64) -> f64 {
        (self.low + steps * self.step) / self.divisor
    }

    fn value(&self, steps: f64) -> f64 {
        self.unclamped(steps).min(self.high)
    }
}
