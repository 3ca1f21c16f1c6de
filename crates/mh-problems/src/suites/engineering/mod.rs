//! Fourteen small designs with constraints, some with stepped variables.
//!
//! They have no organiser, and each circulates in several forms with different optima. Each entry
//! says which form it is.

#![cfg(feature = "engineering")]

mod machines;
mod model;
mod structures;

use mh_core::{Answers, Bounds};

use self::model::{Design, Kind};
use crate::{
    data::{BadFile, Source},
    definition::{Built, Definition, Evaluator, Facts, Minimum, Protocol, Request, SOLVED},
    dims::Dims,
};

pub(crate) static SUITE: Definition = Definition {
    name: "engineering",
    title: "Engineering designs",
    count: DESIGNS.len() as u32,
    pack: None,
    // Papers share no budget.
    protocol: Protocol { runs: 30, prints_values: true, ..Protocol::USUAL },
    describe,
    cost: |number, _| if number == 14 { 300.0 } else { 30.0 },
    build,
};

static DESIGNS: [Design; 14] = [
    machines::SPRING,
    structures::STEPPED_VESSEL,
    structures::CONTINUOUS_VESSEL,
    structures::COELLOS_BEAM,
    structures::DEBS_BEAM,
    machines::SPEED_REDUCER,
    structures::TRUSS,
    structures::CANTILEVER,
    machines::GEAR_TRAIN,
    structures::COLUMN,
    structures::I_BEAM,
    structures::CAR,
    machines::CLUTCH,
    machines::BEARING,
];

fn describe(number: u32) -> Facts {
    let design = &DESIGNS[number as usize - 1];
    Facts {
        // The best values range from 3e-12 to 8e4, so only a relative tolerance serves them all.
        tolerance: SOLVED * design.best.abs(),
        variables: design.names,
        form: Some(design.form),
        ..Facts::new(design.name, Dims::Fixed(design.names.len()), Minimum::Known(design.best))
    }
}

fn build(request: Request, _: &mut Source) -> Result<Built, BadFile> {
    let design = &DESIGNS[request.number as usize - 1];
    Ok((bounds(design).expect("the built-in bounds are valid"), Box::new(design)))
}

fn bounds(design: &Design) -> Result<Bounds, mh_core::Error> {
    let mut bounds = Bounds::new(design.ranges.iter().map(|&(low, high, _)| (low, high)))?;
    for (index, &(_, _, kind)) in design.ranges.iter().enumerate() {
        bounds = match kind {
            Kind::Real => bounds,
            Kind::Whole => bounds.with_integers([index])?,
            Kind::Step(step) => bounds.with_step(index, step)?,
        };
    }
    Ok(bounds)
}

impl Evaluator for &'static Design {
    fn evaluate(&mut self, points: &[f64], values: &mut [f64]) {
        for (x, value) in points.chunks_exact(self.names.len()).zip(values) {
            *value = (self.assess)(x).value;
        }
    }

    fn is_constrained(&self) -> bool {
        true
    }

    fn answer(&mut self, points: &[f64], answers: &mut Answers) {
        for x in points.chunks_exact(self.names.len()) {
            let found = (self.assess)(x);
            answers.push(found.value, found.constraints().iter().copied(), [], 0.0);
        }
    }
}
