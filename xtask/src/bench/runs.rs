//! Whole runs: one on each CEC2017 function, in processor time.

use cpu_time::ProcessTime;
use mh_algos::Registry;
use mh_core::{Configured, Search};
use mh_problems::{Function, Suite};
use serde_json::json;

use super::table::{Row, Target};
use crate::{Result, peers::Peers};

const DIM: usize = 30;
const EVALUATIONS: u64 = 300_000;
/// mealpy would need ten minutes for whole runs, so its time is scaled up from this many.
const MEALPY_GENERATIONS: usize = 30;

fn seconds(algorithm: &Configured, function: Function) -> Result<f64> {
    let start = ProcessTime::try_now()?;
    let search = Search::new().evaluations(EVALUATIONS).seed(function.number().into());
    let outcome = search.run(algorithm, &mut function.problem(DIM)?)?;
    if outcome.evaluations != EVALUATIONS {
        let (label, spent) = (algorithm.label(), outcome.evaluations);
        return Err(format!("{label} stopped after {spent} of {EVALUATIONS} evaluations").into());
    }
    Ok(start.try_elapsed()?.as_secs_f64())
}

pub(super) fn measure(
    peers: &mut Peers,
    registry: &Registry,
    labels: &[String],
) -> Result<Vec<Row>> {
    eprintln!("Timing whole runs, which takes about a minute");
    let mut algorithms = Vec::new();
    for label in ["l-shade"].into_iter().chain(labels.iter().map(String::as_str)) {
        algorithms.push((registry.parse(label)?, 0.0));
    }

    // The peer runs the suite in one call, so half of our runs go before it and half after.
    let mut run_half = |parity: u32| -> Result<()> {
        for function in Suite::Cec2017.functions().filter(|f| f.number() % 2 == parity) {
            for (algorithm, total) in &mut algorithms {
                *total += seconds(algorithm, function)?;
            }
        }
        Ok(())
    };
    run_half(1)?;
    let theirs = peers.seconds(&json!(["l_shade", DIM, EVALUATIONS]))?;
    run_half(0)?;

    let row = |(algorithm, ours): (Configured, f64)| {
        let ratio = match algorithm.definition().name() {
            "l-shade" => 10.0,
            // Its force step is quadratic in the population.
            "cgsa-h" => 4.0,
            _ => 8.0,
        };
        let target = Target::Faster { peer: "minionpy's L-SHADE", theirs, ratio };
        Row { work: format!("30 runs of {}", algorithm.label()), ours, target }
    };
    let mut rows: Vec<Row> = algorithms.into_iter().map(row).collect();
    rows.insert(1, grey_wolf(peers, registry)?);
    Ok(rows)
}

fn grey_wolf(peers: &mut Peers, registry: &Registry) -> Result<Row> {
    let gwo = registry.parse("gwo")?;
    let population = gwo.parameters().find(|(name, _)| *name == "population");
    let population: usize = population.ok_or("gwo has no population")?.1.parse()?;
    let (mut ours, mut theirs) = (0.0, 0.0);
    for function in Suite::Cec2017.functions() {
        ours += seconds(&gwo, function)?;
        let request = json!(["gwo", function.number(), DIM, population, MEALPY_GENERATIONS]);
        theirs += peers.seconds(&request)? * EVALUATIONS as f64;
    }
    let target = Target::Faster { peer: "mealpy's GWO", theirs, ratio: 100.0 };
    Ok(Row { work: "30 runs of gwo".into(), ours, target })
}
