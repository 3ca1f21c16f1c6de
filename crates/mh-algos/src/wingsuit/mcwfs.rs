//! MCWFS.

use std::ops::Bound;

use derive_setters::Setters;
use mh_chaos::Map;
use mh_core::{Algorithm, Error, Halt, Reading, Run, check};
use serde::{Deserialize, Serialize};

use super::{Cwfs, iteration::Iteration};

/// Multi-layered chaotic wingsuit flying search, `mcwfs`. Basis: inferred.
///
/// [Liu et al., 2025](super). This is [`Cwfs`] with a memory, which starts as N of the first
/// points. After each iteration the best child tries steps along the difference of two members of
/// the memory, and keeps each that is no worse. Good trials enter the memory.
///
/// # Departures from the text
///
/// As printed (`reading=text`), MCWFS misses its own table by orders of magnitude. The `published`
/// reading was chosen to fit that table. It has the departures of [`Cwfs`], and two more:
///
/// - There are D trials an iteration, not one, which keeps the printed ratio to the children.
/// - A trial challenges each member of the memory in turn. Under eq. 21 it challenges the best,
///   and all the others stay random points for ever.
///
/// It meets about four in five published means within a factor of 2, at each dimension.
///
/// # Cost
///
/// That of [`Cwfs`], O(N·D²) an iteration, with D more evaluations: N·D + D in all. The `text`
/// reading takes O(N·D), and N − 1 evaluations.
///
/// ```
/// use mh_algos::wingsuit::Mcwfs;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Mcwfs::default(), &mut problem)?.value < 1e-2);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Mcwfs {
    /// N: 101 by default, at least 2, or 4 in the `text` reading.
    pub population: usize,
    /// The flier's velocity, v: above 1. By default (`auto`) each run draws it from 10 to 100.
    pub velocity: Option<f64>,
    /// The share of chaotic children, p: 0.2 by default, from 0 to 1.
    pub share: f64,
    /// `step-change`, the paper's d: 0.1 by default, at least 0 and below 1.
    pub step_change: f64,
    /// The weight of the memory's differences, pᵣ: 0.5 by default, above 0 and at most 1.
    pub scale: f64,
    /// The source of the chaotic children, started from random seeds: `logistic` by default.
    pub map: Map,
    /// `published` (the default) or `text`.
    pub reading: Reading,
}

impl Mcwfs {
    fn base(&self) -> Cwfs {
        let Self { population, velocity, share, step_change, map, reading, .. } = *self;
        Cwfs { population, velocity, share, step_change, map, reading }
    }
}

impl Default for Mcwfs {
    fn default() -> Self {
        let Cwfs { population, velocity, share, step_change, map, reading } = Cwfs::default();
        Self { population, velocity, share, step_change, scale: 0.5, map, reading }
    }
}

impl Algorithm for Mcwfs {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (base, bounds, as_printed) = (self.base(), run.bounds(), self.reading == Reading::Text);
        let trials = if as_printed { 1 } else { run.dim() };
        let (mut iteration, mut memory) = Iteration::new(base.settings(), trials, run)?;
        let (mut trial, mut cursor) = (vec![0.0; run.dim()], 0);
        loop {
            run.end_generation(iteration.sample())?;
            iteration.advance(run)?;
            for _ in 0..trials {
                let [p, q] = run.rng().distinct(memory.len()).map(|member| memory.point(member));
                for (((y, e), p), q) in
                    trial.iter_mut().zip(iteration.parents.point(0)).zip(p).zip(q)
                {
                    *y = e + self.scale * (p - q); // eq. 19
                }
                bounds.redraw(&mut trial, run.rng());
                let value = run.evaluate_point(&mut trial)?;
                if value <= iteration.parents.value(0) {
                    iteration.parents.set(0, &trial, value); // eq. 20
                }
                let rival = if as_printed { memory.best() } else { cursor };
                if value <= memory.value(rival) {
                    memory.set(rival, &trial, value); // eq. 21
                }
                cursor = (cursor + 1) % memory.len();
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        self.base().validate()?;
        check::within("scale", self.scale, (Bound::Excluded(0.0), Bound::Included(1.0)))
    }
}
