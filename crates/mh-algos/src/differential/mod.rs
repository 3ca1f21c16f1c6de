//! Differential evolution, and its descendants that won or came near to winning CEC competitions.

mod de;
mod distribution;
mod ea4eig;
mod ebowithcmar;
mod eigenbasis;
mod front;
mod imode;
mod jade;
mod jso;
mod l_shade;
mod l_srtde;
mod lshade_cnepsin;
mod lshade_spacma;
mod nl_shade_lbc;
mod operators;
mod quasi_newton;
mod ranks;
mod rde26;
mod rdex;
mod shade;
mod success_rate;

use mh_core::{Error, Run, check};

use crate::{family::family, steps::linear_size};

/// A parent and three distinct donors. The shrinking populations end at this size.
const SMALLEST: usize = 4;

family! {
    de::De: "de", Text, 1, "Differential evolution, rand/1/bin";
    jade::Jade: "jade", Code, 1, "DE that steps towards its best members and adapts F and CR";
    shade::Shade: "shade", Code, 1, "JADE with a success history";
    l_shade::LShade: "l-shade", Code, 1,
        "DE with a success history and a shrinking population; won CEC2014";
    ebowithcmar::EboWithCmar: "ebowithcmar", Code, 1,
        "DE and a small CMA-ES in turns, with a gradient search; won CEC2017";
    jso::Jso: "jso", Code, 1, "L-SHADE with schedules for F, CR and its leaders; second at CEC2017";
    lshade_cnepsin::LShadeCnEpSin: "lshade-cnepsin", Code, 1,
        "L-SHADE with sinusoids for F and a rotated crossover; third at CEC2017";
    lshade_spacma::LShadeSpacma: "lshade-spacma", Code, 1,
        "L-SHADE with some mutants from CMA-ES; fourth at CEC2017";
    imode::Imode: "imode", Code, 2, "DE with three operators and a gradient search; won CEC2020";
    ea4eig::Ea4eig: "ea4eig", Code, 1,
        "Three kinds of DE and CMA-ES on one population; won CEC2022";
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

/// G: the generations that a population makes within `budget`, as it shrinks from `first`.
fn planned_generations(first: usize, budget: u64) -> f64 {
    // Counting takes a step for each, so beyond a million the integral serves.
    let (ratio, shrinkage) = (first as f64 / SMALLEST as f64, (first - SMALLEST) as f64);
    let per_evaluation =
        if shrinkage > 0.0 { libm::log(ratio) / shrinkage } else { 1.0 / first as f64 };
    if budget as f64 * per_evaluation > 1e6 {
        return budget as f64 * per_evaluation;
    }
    let (mut spent, mut size, mut count) = (first as u64, first, 0);
    while spent < budget {
        (spent, count) = (spent + size as u64, count + 1);
        size = linear_size(first, SMALLEST, spent as f64 / budget as f64);
    }
    f64::from(count.max(1))
}

#[cfg(test)]
mod tests {
    use super::planned_generations;

    #[test]
    fn the_planned_generations_are_those_that_the_programs_tabulate() {
        let planned =
            [10, 30, 50, 100].map(|dim| planned_generations(18 * dim, 10_000 * dim as u64));
        assert_eq!(planned, [2163.0, 2745.0, 3022.0, 3401.0]);
        let ratio = planned_generations(180, 100_000_000_000) / planned[0];
        assert!((ratio / 1e6 - 1.0).abs() < 0.01, "{ratio}");
    }
}
