//! `cma-es` against other libraries: the evaluations that it needs, and its own time for each.

use cpu_time::ProcessTime;
use mh_algos::cma::{CmaEs, Restarts};
use mh_core::{Problem, Rng, Search, Stop};
use mh_problems::Suite;
use serde_json::json;

use super::{median, verdict};
use crate::{
    Result,
    bench::table::{self, Row, Target},
    peers::Peers,
};

const ELLIPSOID: u32 = 10;
const FUNCTIONS: [(&str, u32); 3] =
    [("Sphere", 1), ("Rotated ellipsoid", ELLIPSOID), ("Rosenbrock", 8)];
const DIM: usize = 10;
const RUNS: u32 = 11;
const BUDGET: u64 = 100_000;
/// Too few for any library to converge on the ellipsoid, so that all do the same work.
const TIMED_EVALUATIONS: u64 = 3000;

fn start(dim: usize, seed: u32) -> Vec<f64> {
    let mut rng = Rng::new(seed.into());
    (0..dim).map(|_| rng.between(-4.0, 4.0)).collect()
}

fn one_run() -> CmaEs {
    CmaEs::default().with_restarts(Restarts::None)
}

pub(super) fn measure(peers: &mut Peers) -> Result<()> {
    let rows = FUNCTIONS.into_iter().map(|(name, number)| evaluations(peers, name, number));
    let header = ["Function", "cma-es", "pycma", "Ratio", "Target", "Result"];
    table::print("CMA-ES: median evaluations to 1e-8", &header, rows.collect::<Result<Vec<_>>>()?);

    let mut rows = Vec::new();
    for dim in [10, 40] {
        let ours = own_time(dim)?;
        for (peer, ratio) in [("pycma", 20.0), ("fcmaes", 1.0), ("modcma", 1.0)] {
            let request = json!(["own_time", peer, ELLIPSOID, start(dim, 1), TIMED_EVALUATIONS]);
            let target = Target::Faster { peer, theirs: peers.seconds(&request)?, ratio };
            rows.push(Row { work: format!("D = {dim}"), ours, target }.cells());
        }
    }
    let header = ["Size", "cma-es", "Against", "Its time", "Ratio", "Target", "Result"];
    table::print("CMA-ES: own time for an evaluation", &header, rows);
    Ok(())
}

/// Both sides get the same instances and starts. A run that fails counts as endless.
fn evaluations(peers: &mut Peers, name: &str, number: u32) -> Result<Vec<String>> {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for run in 1..=RUNS {
        let mut problem = Suite::Bbob.function(number)?.with_instance(run)?.problem(DIM)?;
        let target = problem.minimum().ok_or("a BBOB function has no known minimum")? + 1e-8;
        let search = Search::new().seed(run.into()).evaluations(BUDGET).target(target);
        let outcome = search.guess(start(DIM, run)).run(&one_run(), &mut problem)?;
        ours.push(if outcome.stop == Stop::Target {
            outcome.evaluations as f64
        } else {
            f64::INFINITY
        });
        theirs.extend(peers.ask(&json!(["evaluations", number, run, start(DIM, run), BUDGET]))?);
    }
    let (ours, theirs) = (median(ours), median(theirs));
    let (ratio, target) = (ours / theirs, "0.85 to 1.15".into());
    let result = verdict((ratio - 1.0).abs() <= 0.15);
    Ok(vec![
        name.into(),
        ours.to_string(),
        theirs.to_string(),
        format!("{ratio:.2}"),
        target,
        result,
    ])
}

/// Processor seconds for one evaluation, less those of the function, in batches of a generation.
fn own_time(dim: usize) -> Result<f64> {
    let mut problem = Suite::Bbob.function(ELLIPSOID)?.problem(dim)?;
    let search = Search::new().evaluations(TIMED_EVALUATIONS).guess(start(dim, 1));
    let (began, mut count) = (ProcessTime::try_now()?, 0);
    for seed in 0..20 {
        count += search.clone().seed(seed).run(&one_run(), &mut problem)?.evaluations;
    }
    let searching = began.try_elapsed()?.as_secs_f64();

    let size = 4 + (3.0 * (dim as f64).ln()) as usize;
    let (points, mut values) = (start(dim * size, 2), vec![0.0; size]);
    let began = ProcessTime::try_now()?;
    for _ in 0..count / size as u64 {
        problem.evaluate(&points, &mut values)?;
    }
    Ok((searching - began.try_elapsed()?.as_secs_f64()) / count as f64)
}
