//! Time per evaluation, on the same random points as the peer.

use std::time::Duration;

use mh_core::{Problem, Rng};
use mh_problems::{Benchmark, Dims, Function, Suite};
use serde_json::json;

use super::{
    fastest,
    table::{self, Row, Target, time, times},
};
use crate::{Result, peers::Peers};

const POINTS: usize = 100;
/// Each side has this many turns of this length, so that a slow spell of the machine hits both.
const TURNS: usize = 5;
const TURN: Duration = Duration::from_millis(5);

/// Seconds per evaluation of one function.
struct Timing {
    function: Function,
    dim: usize,
    batched: f64,
    single: f64,
    peer: f64,
    /// The points at which the peer's value is not ours, to six digits.
    differing: usize,
}

/// A problem with a batch of random points in its box.
pub(super) struct Workload {
    problem: Benchmark,
    points: Vec<f64>,
    values: [f64; POINTS],
}

impl Workload {
    pub(super) fn new(function: Function, dim: usize) -> Result<Self> {
        let problem = function.problem(dim)?;
        let (lower, upper, mut rng) =
            (problem.bounds().lower(), problem.bounds().upper(), Rng::new(1));
        let points =
            (0..POINTS * dim).map(|k| rng.between(lower[k % dim], upper[k % dim])).collect();
        Ok(Self { problem, points, values: [0.0; POINTS] })
    }

    /// The least seconds per evaluation seen in `period`, with all the points in one call or singly.
    pub(super) fn time(&mut self, period: Duration, singly: bool) -> Result<f64> {
        let batch = if singly { 1 } else { POINTS };
        let size = batch * self.problem.bounds().dim();
        let seconds = fastest(period, || {
            for (points, values) in self.points.chunks(size).zip(self.values.chunks_mut(batch)) {
                self.problem.evaluate(points, values)?;
            }
            Ok(())
        })?;
        Ok(seconds / POINTS as f64)
    }
}

fn measure(peers: &mut Peers, function: Function, dim: usize) -> Result<Timing> {
    let mut work = Workload::new(function, dim)?;
    let points: Vec<_> = work.points.chunks(dim).collect();
    let theirs = peers.ask(&json!(["load", function.suite().name(), function.number(), points]))?;
    let [mut batched, mut single, mut peer] = [f64::INFINITY; 3];
    for _ in 0..TURNS {
        batched = batched.min(work.time(TURN, false)?);
        single = single.min(work.time(TURN, true)?);
        peer = peer.min(peers.seconds(&json!(["fastest", TURN.as_secs_f64()]))? / POINTS as f64);
    }
    // Where the organisers' code gives NaN, CEC2011 has a huge number instead.
    let agree =
        |&(a, b): &(&f64, &f64)| (a - b).abs() <= 1e-6 * a.abs() || (b.is_nan() && *a > 1e30);
    let differing = POINTS - work.values.iter().zip(&theirs).filter(agree).count();
    Ok(Timing { function, dim, batched, single, peer, differing })
}

/// Times every function, in `dim` variables unless it has a size of its own.
fn measure_suite(peers: &mut Peers, suite: Suite, dim: usize) -> Result<Vec<Timing>> {
    let dim = |function: Function| if let Dims::Fixed(own) = function.dims() { own } else { dim };
    suite.functions().map(|function| measure(peers, function, dim(function))).collect()
}

fn require_same(timings: &[Timing]) -> Result<()> {
    match timings.iter().find(|timing| timing.differing > 0) {
        Some(Timing { function, dim, .. }) => Err(format!(
            "the peer's values of {function} in dimension {dim} are not ours, so the times cannot \
             be compared: run `cargo test -p mh-problems`"
        )
        .into()),
        None => Ok(()),
    }
}

fn print_each(title: &str, peer: &str, timings: &[Timing]) {
    let header = ["F", "Name", "D", "In a batch", "Singly", peer, "Ratio", "A run's evaluations"];
    let row = |timing: &Timing| {
        vec![
            timing.function.number().to_string(),
            timing.function.name().to_owned(),
            timing.dim.to_string(),
            time(timing.batched),
            time(timing.single),
            match timing.differing {
                0 => time(timing.peer),
                count => format!("{} ({count} values differ)", time(timing.peer)),
            },
            times(timing.ratio()),
            time(timing.whole_budget()),
        ]
    };
    table::print(title, &header, timings.iter().map(row));
}

impl Timing {
    fn ratio(&self) -> f64 {
        self.peer / self.batched
    }

    fn whole_budget(&self) -> f64 {
        self.batched * self.function.budget(self.dim) as f64
    }
}

/// Compares geometric means.
fn mean_row(
    work: String,
    timings: &[Timing],
    ours: fn(&Timing) -> f64,
    peer: &'static str,
    ratio: f64,
) -> Row {
    let mean = |of: fn(&Timing) -> f64| {
        (timings.iter().map(|timing| of(timing).ln()).sum::<f64>() / timings.len() as f64).exp()
    };
    Row { work, ours: mean(ours), target: Target::Faster { peer, theirs: mean(|t| t.peer), ratio } }
}

/// The function that gains least, among those where most of the peer's values are ours.
fn least_row(suite: &str, timings: &[Timing], ratio: f64) -> Result<Row> {
    let least = timings
        .iter()
        .filter(|t| t.differing < POINTS / 2)
        .min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    let least = least.ok_or("the peer's values are ours on no function")?;
    Ok(Row {
        work: format!("{suite}, least ratio (F{})", least.function.number()),
        ours: least.batched,
        target: Target::Faster { peer: "minionpy", theirs: least.peer, ratio },
    })
}

pub(super) fn cec2017(peers: &mut Peers) -> Result<Vec<Row>> {
    let (mut means, mut others) = (Vec::new(), Vec::new());
    for (dim, ratio) in [(10, 8.0), (30, 15.0), (50, 22.0), (100, 35.0)] {
        let timings = measure_suite(peers, Suite::Cec2017, dim)?;
        require_same(&timings)?;
        let work = format!("CEC2017, D = {dim}");
        if dim == 30 {
            print_each(&work, "minionpy", &timings);
            others.push(least_row(&work, &timings, 5.0)?);
            others.push(mean_row(
                format!("{work}, singly"),
                &timings,
                |t| t.single,
                "minionpy",
                3.0,
            ));
        }
        means.push(mean_row(work, &timings, |t| t.batched, "minionpy", ratio));
    }
    Ok(means.into_iter().chain(others).collect())
}

/// The suites that have one target each, for the geometric mean in one dimension.
pub(super) fn other_suites(peers: &mut Peers) -> Result<Vec<Row>> {
    let targets = [
        (Suite::Cec2014, 30, "minionpy", 15.0),
        (Suite::Cec2020, 20, "minionpy", 10.0),
        (Suite::Cec2022, 20, "minionpy", 10.0),
        (Suite::Bbob, 20, "ioh", 5.0),
    ];
    let row = |(suite, dim, peer, ratio): (Suite, usize, &'static str, f64)| {
        let timings = measure_suite(peers, suite, dim)?;
        require_same(&timings)?;
        let work = format!("{}, D = {dim}", suite.title());
        if suite == Suite::Bbob {
            print_each(&work, peer, &timings);
        }
        Ok(mean_row(work, &timings, |t| t.batched, peer, ratio))
    };
    targets.into_iter().map(row).collect()
}

pub(super) fn cec2011(peers: &mut Peers) -> Result<Vec<Row>> {
    let suite = Suite::Cec2011;
    let timings = measure_suite(peers, suite, 0)?;
    print_each(suite.title(), "minionpy", &timings);
    let longest = timings.iter().max_by(|a, b| a.whole_budget().total_cmp(&b.whole_budget()));
    let longest = longest.expect("the suite has functions");
    Ok(vec![
        mean_row("CEC2011".into(), &timings, |t| t.batched, "minionpy", 3.0),
        least_row("CEC2011", &timings, 1.0)?,
        Row {
            work: format!("CEC2011, longest run's evaluations (F{})", longest.function.number()),
            ours: longest.whole_budget(),
            target: Target::Under(20.0),
        },
    ])
}

pub(super) fn large_scale(peers: &mut Peers) -> Result<Vec<Row>> {
    let suite = Suite::Cec2013Lsgo;
    let timings = measure_suite(peers, suite, 0)?;
    require_same(&timings)?;
    print_each(suite.title(), "cec2013lsgo", &timings);
    Ok(vec![mean_row(suite.title().into(), &timings, |t| t.batched, "cec2013lsgo", 8.0)])
}
