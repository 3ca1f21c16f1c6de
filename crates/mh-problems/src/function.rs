//! One function of a suite, before it is given a dimension.

use std::{fmt, path::Path};

use crate::{
    Benchmark, Dims, Error, Suite,
    data::Source,
    definition::{Facts, Minimum, Request},
};

/// As many as a study may have runs.
pub(crate) const MOST_INSTANCES: u32 = 1_000_000;

/// One function of a suite. It displays as `cec2017:5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Function {
    suite: Suite,
    number: u32,
    instance: u32,
}

impl Function {
    pub(crate) fn new(suite: Suite, number: u32) -> Self {
        Self { suite, number, instance: 1 }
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

    /// Which instance this is, if the function has instances. It is 1 until another is chosen.
    pub fn instance(self) -> Option<u32> {
        matches!(self.facts().minimum, Minimum::PerInstance(_)).then_some(self.instance)
    }

    /// Another instance of a BBOB function: the same formula with its own shift, rotations and
    /// [minimum](Self::minimum). Instances count from 1.
    pub fn with_instance(self, instance: u32) -> Result<Self, Error> {
        match self.instance() {
            None => Err(Error::NoInstances(self.suite)),
            Some(_) if (1..=MOST_INSTANCES).contains(&instance) => Ok(Self { instance, ..self }),
            Some(_) => Err(Error::UnknownInstance { function: self, instance }),
        }
    }

    /// A few words that describe it.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// Which form this is, where several circulate under its name with different minima.
    pub fn form(self) -> Option<&'static str> {
        self.facts().form
    }

    /// The names of its variables, where they stand for something. Otherwise this is empty.
    pub fn variables(self) -> &'static [&'static str] {
        self.facts().variables
    }

    /// The dimensions in which it exists.
    pub fn dims(self) -> Dims {
        self.facts().dims
    }

    /// The dimension to use when none is given: its only one, or else a customary one.
    pub fn default_dim(self) -> Option<usize> {
        match self.facts() {
            Facts { dims: Dims::Fixed(dim), .. } => Some(dim),
            facts => facts.default_dim,
        }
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
        (self.suite.definition().protocol.budget)(dim)
    }

    /// The evaluation counts at which the suite's rules record the best value, beside those of
    /// [`mh_core::checkpoints`]. They ascend.
    pub fn checkpoints(self, dim: usize, budget: u64) -> Vec<u64> {
        (self.suite.definition().protocol.checkpoints)(dim, budget)
    }

    /// The value from which errors are measured, where the minimum is known and is the same in
    /// every dimension. See also [`minimum_in`](Self::minimum_in).
    pub fn minimum(self) -> Option<f64> {
        match self.facts().minimum {
            Minimum::Known(value) => Some(value),
            Minimum::PerInstance(of) => Some(of(self.number, self.instance)),
            Minimum::Record(_) | Minimum::PerVariable(_) => None,
        }
    }

    /// The value from which errors are measured in `dim` variables, where the minimum is known.
    pub fn minimum_in(self, dim: usize) -> Option<f64> {
        match self.facts().minimum {
            Minimum::PerVariable(each) => Some(each * dim as f64),
            _ => self.minimum(),
        }
    }

    /// The minimum, or else the lowest value on record, which a search may beat.
    pub fn best_known(self) -> Option<f64> {
        match self.facts().minimum {
            Minimum::Record(value) => Some(value),
            _ => self.minimum(),
        }
    }

    /// An error under this counts as 0. It is 0 where papers compare even the smallest values.
    pub fn tolerance(self) -> f64 {
        self.facts().tolerance
    }

    /// Whether a search that only drifts to the centre of the box gets a good value.
    pub fn rewards_centre(self) -> bool {
        self.facts().rewards_centre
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
        self.build(dim, &mut Source::BuiltIn(self.suite.definition().pack.unwrap_or_default()))
    }

    /// Like [`problem`](Self::problem), with the numbers in a copy of the organisers' data folder.
    ///
    /// That is `cdatafiles` for the large-scale suite, and `input_data` for the other CEC suites.
    pub fn problem_from(self, folder: impl AsRef<Path>, dim: usize) -> Result<Benchmark, Error> {
        self.build(dim, &mut self.suite.folder(folder.as_ref())?)
    }

    pub(crate) fn build(self, dim: usize, data: &mut Source) -> Result<Benchmark, Error> {
        self.check_dim(dim)?;
        let request = Request { number: self.number, instance: self.instance, dim };
        let (bounds, evaluator) = (self.suite.definition().build)(request, data)?;
        Ok(Benchmark::new(self, bounds, evaluator))
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}:{}", self.suite, self.number))
    }
}
