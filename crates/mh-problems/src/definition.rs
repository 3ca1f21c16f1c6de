//! What a suite's module provides. Nothing here knows which suites exist.

use mh_core::{Answers, Bounds};

use crate::{
    data::{BadFile, Source},
    dims::Dims,
};

/// The CEC competitions count an error under this as 0.
pub(crate) const SOLVED: f64 = 1e-8;

/// A suite. Its functions get only valid numbers, instances and dimensions.
pub(crate) struct Definition {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// The functions are numbered from 1 to this.
    pub(crate) count: u32,
    /// The organisers' numbers, for a suite that can also read them from a folder.
    pub(crate) pack: Option<&'static [u8]>,
    pub(crate) protocol: Protocol,
    pub(crate) describe: fn(number: u32) -> Facts,
    /// Rough nanoseconds per evaluation.
    pub(crate) cost: fn(number: u32, dim: usize) -> f64,
    pub(crate) build: fn(Request, data: &mut Source) -> Result<Built, BadFile>,
}

/// How a suite is customarily run and reported.
#[derive(Clone, Copy)]
pub(crate) struct Protocol {
    pub(crate) runs: u32,
    pub(crate) budget: fn(dim: usize) -> u64,
    /// Those that [`mh_core::checkpoints`] lacks.
    pub(crate) checkpoints: fn(dim: usize, budget: u64) -> Vec<u64>,
    /// The errors, from the largest, for which a run records when it first got there.
    pub(crate) targets: fn() -> Vec<f64>,
    /// Whether papers print the value in place of the error.
    pub(crate) prints_values: bool,
}

impl Protocol {
    /// That of CEC2014 and CEC2017, which also serves where a suite has none.
    pub(crate) const USUAL: Self = Self {
        runs: 51,
        budget: |dim| 10_000u64.saturating_mul(dim as u64),
        checkpoints: |_, _| Vec::new(),
        targets: Vec::new,
        prints_values: false,
    };
}

/// What is known about a function without building it.
pub(crate) struct Facts {
    pub(crate) name: &'static str,
    pub(crate) dims: Dims,
    /// Where there is a choice, and one is customary.
    pub(crate) default_dim: Option<usize>,
    pub(crate) minimum: Minimum,
    /// An error under this counts as 0.
    pub(crate) tolerance: f64,
    pub(crate) shifted: Option<u32>,
    pub(crate) rewards_centre: bool,
    /// Their names, where they stand for something.
    pub(crate) variables: &'static [&'static str],
    /// Which form this is, where several circulate under one name.
    pub(crate) form: Option<&'static str>,
}

impl Facts {
    pub(crate) fn new(name: &'static str, dims: Dims, minimum: Minimum) -> Self {
        Self {
            name,
            dims,
            default_dim: None,
            minimum,
            tolerance: SOLVED,
            shifted: None,
            rewards_centre: false,
            variables: &[],
            form: None,
        }
    }
}

/// What is known of a function's least value.
#[derive(Clone, Copy)]
pub(crate) enum Minimum {
    Known(f64),
    /// The lowest value on record, which a search may beat.
    Record(f64),
    /// This times the number of variables.
    PerVariable(f64),
    /// The function has instances, each with a minimum of its own.
    PerInstance(fn(number: u32, instance: u32) -> f64),
}

/// Which problem to build.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    pub(crate) number: u32,
    /// From 1.
    pub(crate) instance: u32,
    pub(crate) dim: usize,
}

pub(crate) type Built = (Bounds, Box<dyn Evaluator>);

/// What computes a function's values. A clone should share prepared data and own its scratch space.
pub(crate) trait Evaluator: BoxedClone + Send + Sync {
    /// `points` holds exactly one point for each value.
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]);

    /// Whether a search must call [`answer`](Self::answer) to learn of constraints.
    fn is_constrained(&self) -> bool {
        false
    }

    /// Adds each point's value and constraints. Only a constrained function is asked.
    fn answer(&mut self, _points: &[f64], _answers: &mut Answers) {}

    /// Starts the function's noise afresh, if it has any.
    fn reseed(&mut self, _seed: u64) {}
}

pub(crate) trait BoxedClone {
    fn boxed_clone(&self) -> Box<dyn Evaluator>;
}

impl<T: Evaluator + Clone + 'static> BoxedClone for T {
    fn boxed_clone(&self) -> Box<dyn Evaluator> {
        Box::new(self.clone())
    }
}

/// A function that is too small to gain from vector code.
#[derive(Clone)]
pub(crate) struct Pointwise {
    pub(crate) dim: usize,
    pub(crate) value: fn(&[f64]) -> f64,
}

impl Evaluator for Pointwise {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        for (x, value) in points.chunks_exact(self.dim).zip(values) {
            *value = (self.value)(x);
        }
    }
}
