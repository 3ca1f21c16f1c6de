//! The variables that can change, each scaled to the unit interval.

use mh_core::{Bounds, Discrete, Rng, Run};

/// A step must span this many floats of the variable, or its own rounding would spoil it.
const FLOATS_PER_STEP: f64 = 100.0;

/// One variable. Coordinates are between 0 and 1.
#[derive(Clone, Copy)]
pub(in crate::auto) struct Axis {
    index: usize,
    low: f64,
    high: f64,
    discrete: Option<Discrete>,
}

impl Axis {
    /// The number of values, if the variable is discrete.
    pub(in crate::auto) fn levels(&self) -> Option<u64> {
        self.discrete.as_ref().map(Discrete::levels)
    }

    pub(in crate::auto) fn is_continuous(&self) -> bool {
        self.discrete.is_none()
    }

    pub(in crate::auto) fn is_categorical(&self) -> bool {
        self.discrete.as_ref().is_some_and(Discrete::is_categorical)
    }

    /// The level of a discrete variable at `x`.
    pub(in crate::auto) fn level(&self, x: f64) -> u64 {
        self.discrete.map_or(0, |discrete| discrete.level(self.unscale(x)))
    }

    /// The coordinate of a discrete variable's level.
    pub(in crate::auto) fn coordinate(&self, level: u64) -> f64 {
        self.discrete.map_or(0.0, |discrete| self.scale(discrete.coordinate(level)))
    }

    /// The coordinate of the value that the problem sees for `x`.
    pub(in crate::auto) fn snap(&self, x: f64) -> f64 {
        if self.is_continuous() { x.clamp(0.0, 1.0) } else { self.coordinate(self.level(x)) }
    }

    /// `x` moved by `step`, or further if the problem would see no change, but not past a bound.
    pub(in crate::auto) fn beside(&self, x: f64, step: f64) -> f64 {
        if self.is_continuous() {
            let spacing = f64::EPSILON * self.low.abs().max(self.high.abs());
            let least = (FLOATS_PER_STEP * spacing / (self.high - self.low)).min(0.5);
            return self.snap(x + step.abs().max(least).copysign(step));
        }
        let (level, reached) = (self.level(x), self.level(x + step));
        self.coordinate(if step > 0.0 {
            reached.max(level.saturating_add(1))
        } else {
            reached.min(level.saturating_sub(1))
        })
    }

    /// A random neighbour of a discrete variable's value: the next level, or any other category.
    pub(in crate::auto) fn neighbour(&self, x: f64, rng: &mut Rng) -> f64 {
        let (level, last) = (self.level(x), self.levels().unwrap_or(1) - 1);
        self.coordinate(if self.is_categorical() {
            let other = rng.index(last as usize) as u64;
            other + u64::from(other >= level)
        } else if level == 0 || (level < last && rng.chance(0.5)) {
            level + 1
        } else {
            level - 1
        })
    }

    fn unscale(&self, x: f64) -> f64 {
        (self.low + x * (self.high - self.low)).min(self.high).max(self.low)
    }

    fn scale(&self, value: f64) -> f64 {
        if self.low < self.high { (value - self.low) / (self.high - self.low) } else { 0.0 }
    }
}

pub(super) struct Space {
    bounds: Bounds,
    pub(super) axes: Vec<Axis>,
    /// A point of the box with the values of the fixed variables.
    fixed: Vec<f64>,
}

impl Space {
    pub(super) fn of(run: &Run) -> Self {
        let bounds = run.bounds();
        let axis = |(index, (&low, &high))| Axis { index, low, high, discrete: None };
        let mut axes: Vec<Axis> =
            bounds.lower().iter().zip(bounds.upper()).enumerate().map(axis).collect();
        let mut fixed = bounds.lower().to_vec();
        for discrete in run.discrete() {
            axes[discrete.index()].discrete = Some(*discrete);
            fixed[discrete.index()] = discrete.coordinate(0);
        }
        let can_change = |axis: &Axis| axis.low < axis.high && axis.levels() != Some(1);
        // If nothing can change, all stay, so that no stage has to cope with empty points.
        if axes.iter().any(can_change) {
            axes.retain(can_change);
        }
        Self { bounds, axes, fixed }
    }

    /// Writes points of the cube as points of the box, with each discrete variable on its level.
    pub(super) fn to_box(&self, points: &[f64], boxed: &mut Vec<f64>) {
        boxed.clear();
        if self.axes.len() == self.fixed.len() && self.axes.iter().all(Axis::is_continuous) {
            boxed.extend_from_slice(points);
            return self.bounds.scale_from_unit(boxed);
        }
        for point in points.chunks_exact(self.axes.len()) {
            let start = boxed.len();
            boxed.extend_from_slice(&self.fixed);
            for (axis, &x) in self.axes.iter().zip(point) {
                let value = axis.unscale(x);
                boxed[start + axis.index] =
                    axis.discrete.map_or(value, |cells| cells.coordinate(cells.level(value)));
            }
        }
    }

    /// Points of the box as points of the cube.
    pub(super) fn to_cube(&self, boxed: &[f64]) -> Vec<f64> {
        let points = boxed.chunks_exact(self.fixed.len());
        let scaled = points.flat_map(|x| self.axes.iter().map(|axis| (axis, x[axis.index])));
        scaled.map(|(axis, value)| axis.snap(axis.scale(value))).collect()
    }
}
