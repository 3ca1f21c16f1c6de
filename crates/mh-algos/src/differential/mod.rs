//! Differential evolution, and three of its descendants that won CEC competitions.

mod archive;
mod de;
mod imode;
mod l_shade;
mod l_srtde;
mod quasi_newton;

use mh_core::{Basis, Definition, Error, Run, check};

pub use self::{de::De, imode::Imode, l_shade::LShade, l_srtde::LSrtde};

/// A parent and three distinct donors. The shrinking populations end at this size.
const SMALLEST: usize = 4;

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("de", De::default())
            .with_summary("Differential evolution, rand/1/bin")
            .with_basis(Basis::Text),
        Definition::new("l-shade", LShade::default())
            .with_summary("DE with a success history and a shrinking population; won CEC2014"),
        Definition::new("l-srtde", LSrtde::default())
            .with_summary("DE steered by its success rate; won CEC2024"),
        Definition::new("imode", Imode::default())
            .with_summary("DE with three operators and a gradient search; won CEC2020")
            .with_revision(2),
    ]
}

/// The first size of a shrinking population. Members beyond the budget would never be evaluated.
fn first_size(chosen: Option<usize>, usual: usize, run: &Run) -> usize {
    (chosen.unwrap_or(usual) as u64).min(run.budget()).max(SMALLEST as u64) as usize
}

fn check_first_size(chosen: Option<usize>) -> Result<(), Error> {
    chosen.map_or(Ok(()), |size| check::population(size, SMALLEST))
}

/// A share of the members, rounded, and at least `least`.
fn share_of(size: usize, share: f64, least: usize) -> usize {
    ((share * size as f64).round() as usize).max(least)
}

/// Writes the mutant x + F(e − x + p − q), which the literature calls current-to-pbest/1.
#[inline(always)]
fn towards_leader(mutant: &mut [f64], scale: f64, x_e_p_q: [&[f64]; 4]) {
    crate::steps::update(mutant, x_e_p_q, |_, [x, e, p, q]| x + scale * (e - x + p - q));
}
