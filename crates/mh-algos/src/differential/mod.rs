//! Differential evolution, and its descendants that won or came near to winning CEC competitions.

mod de;
mod front;
mod imode;
mod jade;
mod jso;
mod l_shade;
mod l_srtde;
mod nl_shade_lbc;
mod operators;
mod quasi_newton;
mod ranks;
mod rde26;
mod rdex;
mod shade;
mod success_rate;

use mh_core::{Error, Run, check};

use crate::family::family;

/// A parent and three distinct donors. The shrinking populations end at this size.
const SMALLEST: usize = 4;

family! {
    de::De: "de", Text, 1, "Differential evolution, rand/1/bin";
    jade::Jade: "jade", Code, 1, "DE that steps towards its best members and adapts F and CR";
    shade::Shade: "shade", Code, 1, "JADE with a success history";
    l_shade::LShade: "l-shade", Code, 1,
        "DE with a success history and a shrinking population; won CEC2014";
    jso::Jso: "jso", Code, 1, "L-SHADE with schedules for F, CR and its leaders; second at CEC2017";
    imode::Imode: "imode", Code, 2, "DE with three operators and a gradient search; won CEC2020";
    nl_shade_lbc::NlShadeLbc: "nl-shade-lbc", Code, 1,
        "L-SHADE with a curved reduction and a changing bias; second at CEC2022";
    l_srtde::LSrtde: "l-srtde", Code, 1, "DE steered by its success rate; won CEC2024";
    rdex::Rdex: "rdex", Code, 1, "L-SRTDE with jitter and late elite trials; won CEC2025";
    rde26::Rde26: "rde26", Code, 1, "RDEx with more elite trials and less jitter; won CEC2026";
}

/// The first size of a shrinking population. Members beyond the budget would never be evaluated.
fn first_size(chosen: Option<usize>, usual: usize, run: &Run) -> usize {
    (chosen.unwrap_or(usual) as u64).min(run.budget()).max(SMALLEST as u64) as usize
}

fn check_first_size(chosen: Option<usize>) -> Result<(), Error> {
    chosen.map_or(Ok(()), |size| check::population(size, SMALLEST))
}
