//! One function of a suite, before it is given a dimension.

use std::{fmt, path::Path};

use mh_core::limits;

use crate::{Benchmark, Error, Suite, data::Source, suite::Facts};

const EVALUATIONS_PER_VARIABLE: u64 = 10_000;

/// One function of a suite. It displays as `cec2017:5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Function {
    suite: Suite,
    number: u32,
}

impl Function {
    pub(crate) fn new(suite: Suite, number: u32) -> Self {
        Self { suite, number }
    }

    fn facts(self) -> Facts {
        (self.suite.definition().describe)(self.number)
    }

    /// The suite that it belongs to.
    pub fn suite(self) -> Suite {
        self.suite
    }

    /// Its number in the suite, from 1.
    pub fn number(self) -> u32 {
        self.number
    }

    /// A few words that describe it.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// The dimensions in which it exists.
    pub fn dims(self) -> Dims {
        self.facts().dims
    }

    /// Fails, with the supported dimensions, unless it exists in `dim` variables.
    pub fn check_dim(self, dim: usize) -> Result<(), Error> {
        if self.dims().contains(dim) {
            Ok(())
        } else {
            Err(Error::Dimension { function: self, dim })
        }
    }

    /// The customary number of evaluations in a run.
    pub fn budget(self, dim: usize) -> u64 {
        self.facts().budget.unwrap_or(EVALUATIONS_PER_VARIABLE.saturating_mul(dim as u64))
    }

    /// The value from which errors are measured, where the minimum is known.
    pub fn minimum(self) -> Option<f64> {
        self.facts().minimum
    }

    /// The minimum, or else the lowest value on record, which a search may beat.
    pub fn best_known(self) -> Option<f64> {
        self.minimum().or(self.facts().best_known)
    }

    /// Roughly the nanoseconds per evaluation in a batch: enough to start the longest runs first.
    #[doc(hidden)]
    pub fn cost(self, dim: usize) -> f64 {
        (self.suite.definition().cost)(self.number, dim)
    }

    /// For a function whose minimum is at the centre of its box, its twin with the minimum moved.
    ///
    /// An algorithm that does better on the first of such a pair is drawn to the centre. Compare
    /// errors down to about 1e-8 only, since floating-point numbers lie closer together near 0.
    pub fn shifted(self) -> Option<Self> {
        self.facts().shifted.map(|number| Self { number, ..self })
    }

    /// This function in `dim` variables, ready to evaluate.
    pub fn problem(self, dim: usize) -> Result<Benchmark, Error> {
        self.build(dim, &mut Source::built_in(self.suite))
    }

    /// Like [`problem`](Self::problem), with the numbers in a copy of the organisers' data folder.
    ///
    /// That is `input_data` for CEC2017, and `cdatafiles` for the large-scale suite.
    pub fn problem_from(self, folder: impl AsRef<Path>, dim: usize) -> Result<Benchmark, Error> {
        self.build(dim, &mut Source::folder(self.suite, folder.as_ref())?)
    }

    pub(crate) fn build(self, dim: usize, data: &mut Source) -> Result<Benchmark, Error> {
        self.check_dim(dim)?;
        let (bounds, evaluator) = (self.suite.definition().build)(self.number, dim, data)?;
        Ok(Benchmark::new(self, bounds, evaluator))
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}:{}", self.suite, self.number))
    }
}

/// The numbers of variables for which a function is defined. It displays as `10, 30, 50 or 100`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dims {
    /// Just this one.
    Fixed(usize),
    /// Any of these, which ascend.
    Listed(&'static [usize]),
    /// Any from 1 to [`limits::DIM`].
    Any,
}

impl Dims {
    /// Whether `dim` is among them.
    pub fn contains(self, dim: usize) -> bool {
        match self {
            Self::Fixed(only) => dim == only,
            Self::Listed(dims) => dims.contains(&dim),
            Self::Any => (1..=limits::DIM).contains(&dim),
        }
    }
}

impl fmt::Display for Dims {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Fixed(dim) => dim.to_string(),
            Self::Listed([others @ .., last]) if !others.is_empty() => {
                let others: Vec<_> = others.iter().map(usize::to_string).collect();
                format!("{} or {last}", others.join(", "))
            }
            Self::Listed(dims) => dims.iter().map(usize::to_string).collect(),
            Self::Any => format!("1 to {}", limits::DIM),
        })
    }
}
