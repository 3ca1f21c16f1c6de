//! The box in which a search takes place.

mod stored;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::stored::Stored;
use crate::{Error, limits};

/// A closed interval for each variable. Cloning is cheap.
///
/// A variable may also be an integer, logarithmic, stepped or categorical. Problems, guesses and
/// outcomes always have its real value.
///
/// ```
/// use mh_core::Bounds;
///
/// let bounds = Bounds::new([(1e-6, 1.0), (1.0, 12.0), (0.5, 2.0), (0.0, 2.0)])?
///     .with_logarithmic([0])?
///     .with_integers([1])?
///     .with_step(2, 0.25)?
///     .with_categories([3])?;
/// assert!(bounds.contains(&[1e-3, 12.0, 0.75, 1.0]));
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Bounds {
    lower: Arc<[f64]>,
    upper: Arc<[f64]>,
    details: Arc<Details>,
}

/// The lists of variables are in ascending order.
#[derive(Clone, Debug, Default, PartialEq)]
struct Details {
    /// Empty, or one for each variable.
    names: Vec<String>,
    integers: Vec<usize>,
    categories: Vec<usize>,
    logarithmic: Vec<usize>,
    steps: Vec<(usize, f64)>,
}

impl Bounds {
    /// One `(lower, upper)` pair per variable. Equal ends fix a variable.
    pub fn new(intervals: impl IntoIterator<Item = (f64, f64)>) -> Result<Self, Error> {
        Self::with_names(intervals, Vec::new())
    }

    /// A name and a `(lower, upper)` pair per variable. Errors then use the names.
    pub fn named<S: Into<String>>(
        variables: impl IntoIterator<Item = (S, (f64, f64))>,
    ) -> Result<Self, Error> {
        let variables = variables.into_iter().take(limits::DIM + 1);
        let (names, intervals): (_, Vec<_>) =
            variables.map(|(name, interval)| (name.into(), interval)).unzip();
        Self::with_names(intervals, names)
    }

    /// The same interval for each of `dim` variables.
    pub fn cube(dim: usize, lower: f64, upper: f64) -> Result<Self, Error> {
        Self::new(std::iter::repeat_n((lower, upper), dim))
    }

    fn with_names(
        intervals: impl IntoIterator<Item = (f64, f64)>,
        names: Vec<String>,
    ) -> Result<Self, Error> {
        let (lower, upper): (Vec<f64>, Vec<f64>) =
            intervals.into_iter().take(limits::DIM + 1).unzip();
        if !(1..=limits::DIM).contains(&lower.len()) {
            return Err(Error::Invalid(format!("give bounds for 1 to {} variables", limits::DIM)));
        }
        let details = Arc::new(Details { names, ..Details::default() });
        let bounds = Self { lower: lower.into(), upper: upper.into(), details };
        for index in 0..bounds.dim() {
            let (low, high) = bounds.interval(index);
            let remedy = if !(low.abs() <= limits::BOUND && high.abs() <= limits::BOUND) {
                format!("both must be finite numbers within ±{:e}", limits::BOUND)
            } else if low > high {
                "put the lower one first".to_owned()
            } else {
                continue;
            };
            return Err(Error::Invalid(format!(
                "the bounds of {} are {low:?} and {high:?}: {remedy}",
                bounds.label(index)
            )));
        }
        Ok(bounds)
    }

    /// Restricts the variables at these indices, counted from 0, to whole numbers.
    pub fn with_integers(self, indices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        self.mark(indices, "an integer", |details| &mut details.integers)
    }

    /// Makes these variables categorical: whole numbers that stand for choices without an order,
    /// such as materials. For four choices, give the bounds 0 and 3.
    pub fn with_categories(self, indices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let bounds = self.mark(indices, "categorical", |details| &mut details.categories)?;
        let categories = bounds.categories().to_vec();
        bounds.with_integers(categories)
    }

    /// Searches these variables by their logarithm, so that 0.001 to 0.01 gets as much attention
    /// as 0.1 to 1. Their bounds must be above 0. They may also be integers.
    pub fn with_logarithmic(self, indices: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        self.mark(indices, "logarithmic", |details| &mut details.logarithmic)
    }

    /// Restricts a variable to its lower bound plus whole multiples of `step`.
    ///
    /// Decimal steps are exact: the third step of 0.1 from 0 is 0.3.
    pub fn with_step(mut self, index: usize, step: f64) -> Result<Self, Error> {
        self.check_index(index, "stepped")?;
        let steps = &mut Arc::make_mut(&mut self.details).steps;
        match steps.binary_search_by_key(&index, |&(index, _)| index) {
            Ok(at) => steps[at].1 = step,
            Err(at) => steps.insert(at, (index, step)),
        }
        self.check_variable(index)?;
        Ok(self)
    }

    fn mark(
        mut self,
        indices: impl IntoIterator<Item = usize>,
        kind: &str,
        list: fn(&mut Details) -> &mut Vec<usize>,
    ) -> Result<Self, Error> {
        let checked = |index| self.check_index(index, kind).map(|()| index);
        let indices = indices.into_iter().map(checked).collect::<Result<Vec<_>, _>>()?;
        let marked = list(Arc::make_mut(&mut self.details));
        marked.extend(&indices);
        marked.sort_unstable();
        marked.dedup();
        indices.into_iter().try_for_each(|index| self.check_variable(index))?;
        Ok(self)
    }

    fn check_index(&self, index: usize, kind: &str) -> Result<(), Error> {
        if index < self.dim() {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "x[{index}] cannot be {kind}: the variables are x[0] to x[{}]",
            self.dim() - 1
        )))
    }

    /// A variable's kinds must suit its interval and each other.
    fn check_variable(&self, index: usize) -> Result<(), Error> {
        let refuse = |fault: &str| Err(Error::Invalid(format!("{} {fault}", self.label(index))));
        let (low, high) = self.interval(index);
        let is_in = |list: &[usize]| list.binary_search(&index).is_ok();
        let (is_integer, is_logarithmic) = (is_in(self.integers()), is_in(self.logarithmic()));
        if is_integer && low.ceil() > high {
            return refuse(&format!(
                "is an integer, but none lies between {low} and {high}: widen its bounds"
            ));
        }
        if is_logarithmic && low <= 0.0 {
            return refuse(&format!(
                "is logarithmic, but its lower bound is {low:?}: raise that above 0"
            ));
        }
        if is_logarithmic && is_in(self.categories()) {
            return refuse("is both categorical and logarithmic: choose one");
        }
        let Some(step) = self.step(index) else { return Ok(()) };
        let steps = (high - low) / step;
        if is_integer || is_logarithmic {
            refuse("has a step, so it cannot also be an integer, categorical or logarithmic")
        } else if !(step > 0.0 && step.is_finite()) {
            refuse(&format!("has the step {step:?}: it must be a finite number above 0"))
        } else if low < high && steps < 1.0 - STEP_SLACK {
            refuse(&format!(
                "has the step {step:?}, which does not fit between {low:?} and {high:?}: shorten it"
            ))
        } else if steps > limits::STEPS as f64 {
            refuse(&format!(
                "has more than {:e} steps of {step:?}: lengthen the step, or leave it out",
                limits::STEPS
            ))
        } else {
            Ok(())
        }
    }

    /// The number of variables.
    #[inline]
    pub fn dim(&self) -> usize {
        self.lower.len()
    }

    /// The lower end of each interval.
    #[inline]
    pub fn lower(&self) -> &[f64] {
        &self.lower
    }

    /// The upper end of each interval.
    #[inline]
    pub fn upper(&self) -> &[f64] {
        &self.upper
    }

    /// The indices of the integer variables, categorical ones included, in ascending order.
    pub fn integers(&self) -> &[usize] {
        &self.details.integers
    }

    /// The indices of the categorical variables, in ascending order.
    pub fn categories(&self) -> &[usize] {
        &self.details.categories
    }

    /// The indices of the logarithmic variables, in ascending order.
    pub fn logarithmic(&self) -> &[usize] {
        &self.details.logarithmic
    }

    /// The index and the step of each stepped variable, in ascending order.
    pub fn steps(&self) -> &[(usize, f64)] {
        &self.details.steps
    }

    /// Whether `point` has one coordinate per variable, each inside its interval.
    #[inline(always)]
    pub fn contains(&self, point: &[f64]) -> bool {
        // No early exit, so that the loop runs on vector lanes.
        let intervals = self.lower.iter().zip(self.upper.iter());
        let inside = |all, (x, (low, high))| all & (x >= low) & (x <= high);
        point.len() == self.dim() && point.iter().zip(intervals).fold(true, inside)
    }

    pub(crate) fn interval(&self, index: usize) -> (f64, f64) {
        (self.lower[index], self.upper[index])
    }

    pub(crate) fn step(&self, index: usize) -> Option<f64> {
        let at = self.steps().binary_search_by_key(&index, |&(index, _)| index).ok()?;
        Some(self.steps()[at].1)
    }

    /// How a message refers to a variable.
    pub(crate) fn label(&self, index: usize) -> String {
        let name = self.details.names.get(index);
        name.map_or_else(|| format!("x[{index}]"), |name| format!("`{name}`"))
    }
}

/// The share of a step by which the last one may overshoot the upper bound through rounding.
pub(crate) const STEP_SLACK: f64 = 1e-9;
