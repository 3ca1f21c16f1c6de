//! Differential evolution, and three of its descendants that won CEC competitions.

mod de;
mod front;
mod imode;
mod l_shade;
mod l_srtde;
mod operators;
mod quasi_newton;
mod ranks;
mod success_rate;

use mh_core::{Error, Run, check};

use crate::family::family;

/// A parent and three distinct donors. The shrinking populations end at this size.
const SMALLEST: usize = 4;

family! {
    de::De: "de", Text, 1, "Differential evolution, rand/1/bin";
    l_shade::LShade: "l-shade", Code, 1,
        "DE with a success history and a shrinking population; won CEC2014";
    l_srtde::LSrtde: "l-srtde", Code, 1, "DE steered by its success rate; won CEC2024";
    imode::Imode: "imode", Code, 2, "DE with three operators and a gradient search; won CEC2020";
}

/// The first size of a shrinking population. Members beyond the budget would never be evaluated.
fn first_size(chosen: Option<usize>, usual: usize, run: &Run) -> usize {
    (chosen.unwrap_or(usual) as u64).min(run.budget()).max(SMALLEST as u64) as usize
}

fn check_first_size(chosen: Option<usize>) -> Result<(), Error> {
    chosen.map_or(Ok(()), |size| check::population(size, SMALLEST))
}
