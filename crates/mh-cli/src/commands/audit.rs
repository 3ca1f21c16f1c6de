//! `mh audit`.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use clap::Args;
use mh_algos::Registry;
use mh_core::conformance;
use mh_io::input::parse_count;
use mh_lab::{
    Entrant, Results, Runner, Study,
    audit::{CentreBias, centre_bias_group},
    parse_algorithms,
};

use super::execution::{make_runs, parse_threads};
use crate::{
    failure::Failure,
    logging,
    signals::Watch,
    terminal::{Table, counted, paragraph, scientific},
};

const EXAMPLES: &str = "\
Examples:
  mh audit gwo
  mh audit dwse,woa,l-shade --runs 25 --out results/audit";

const LEGEND: &str = "The factor is the geometric mean of the shifted error over the centred one, \
    with errors below 1e-8 taken as 1e-8. The bias is strong from a factor of 10, if p < 0.01.";

/// Check that an algorithm keeps the rules, and measure its bias towards the centre
///
/// Ten classic functions are run with the minimum at the centre of the box, and again with it
/// shifted away. A broken rule gives exit code 1; a bias is only reported.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Audit {
    /// Algorithms: commas separate them, and colons their parameters
    #[arg(required = true)]
    algorithm: Vec<String>,
    /// The number of variables
    #[arg(short, long, value_name = "D", default_value = "30", value_parser = parse_count::<usize>)]
    dim: usize,
    /// Runs on each function
    #[arg(short, long, value_name = "R", default_value = "11", value_parser = parse_count::<u32>)]
    runs: u32,
    /// The budget of a run [default: 10,000 a variable]
    #[arg(short, long, value_name = "N", value_parser = parse_count::<u64>)]
    evaluations: Option<u64>,
    /// The seed from which each run's own is derived
    #[arg(short, long, value_name = "S", default_value = "0", value_parser = parse_count::<u64>)]
    seed: u64,
    /// Runs made at a time [default: one for each processor]
    #[arg(short = 'j', long, value_name = "T", value_parser = parse_threads)]
    threads: Option<usize>,
    /// Keep the runs in this result folder, and resume from it
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Audit {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let algorithms = parse_algorithms(&self.algorithm.join(","), registry)?;
        let mut group = centre_bias_group(algorithms, self.dim, self.runs);
        group.evaluations = self.evaluations;
        let study = Study::new(self.seed, &[group])?;
        let scratch = tempfile::tempdir()
            .map_err(|error| Failure::failed(format!("cannot make a temporary folder: {error}")))?;
        let folder = self.out.as_deref().unwrap_or(scratch.path());
        let runner = self.threads.into_iter().fold(Runner::new(&study, folder)?, Runner::threads);

        let faults = check_conformance(study.algorithms())?;
        logging::log_panics_of_runs();
        let (progress, results) = make_runs(runner, Watch::start(), true)?;
        results.iter().try_for_each(|results| self.print_bias(&results.restricted_to(&study)))?;
        match progress.first_failure {
            Some(first) => Err(Failure::failed(format!("a run failed: {first}"))),
            None if faults > 0 => Err(Failure::failed(format!(
                "{} failed; each is listed above with its remedy",
                counted(faults, "conformance check")
            ))),
            None => Ok(()),
        }
    }

    fn print_bias(&self, results: &Results) -> io::Result<()> {
        let mut out = io::stdout().lock();
        let runs = counted(self.runs, "run");
        writeln!(out, "\nCentre bias at D = {}, from {runs} on each function", self.dim)?;
        let algorithms = results.study().algorithms();
        let mut summary = Table::new("<>><");
        summary.row(["algorithm", "factor", "p", "centre bias"]);
        for label in algorithms.iter().map(Entrant::label) {
            let Some(bias) = CentreBias::of(results, label, self.dim) else { continue };
            summary.row([label, &ratio(bias.factor), &scientific(bias.p), bias.verdict()]);
            if algorithms.len() == 1 {
                let mut pairs = Table::new("<>>>>");
                pairs.row(["median error", "centred", "shifted", "ratio", "p"]);
                for pair in &bias.pairs {
                    let [centred, shifted, p] =
                        [pair.centred, pair.shifted, pair.p].map(scientific);
                    pairs.row([
                        pair.name,
                        &centred,
                        &shifted,
                        &ratio(pair.shifted / pair.centred),
                        &p,
                    ]);
                }
                pairs.write(&mut out, 2)?;
                writeln!(out)?;
            }
        }
        summary.write(&mut out, 2)?;
        writeln!(out, "\n{}", paragraph(LEGEND, 0))
    }
}

/// Prints each algorithm's findings, and returns the number of faults.
fn check_conformance(algorithms: &[Entrant]) -> Result<usize, Failure> {
    let mut out = io::stdout().lock();
    let mut total = 0;
    writeln!(out, "Conformance")?;
    for algorithm in algorithms.iter().filter_map(Entrant::code) {
        let (label, findings) = (algorithm.label(), conformance::check(algorithm));
        let faults: Vec<_> = findings.iter().filter(|finding| finding.fault.is_some()).collect();
        let passed = findings.len() - faults.len();
        writeln!(out, "  {label}: {passed} of {} checks passed", findings.len())?;
        for fault in &faults {
            writeln!(out, "{}", paragraph(&fault.to_string(), 4))?;
        }
        total += faults.len();
    }
    Ok(total)
}

fn ratio(factor: f64) -> String {
    if (0.01..1000.0).contains(&factor) { format!("{factor:.2}") } else { scientific(factor) }
}
