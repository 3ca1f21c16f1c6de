//! `cargo xtask bench`: mh and its peers, timed in turn, as tables for `docs/performance.md`.

mod commands;
mod evaluation;
mod kernels;
mod quality;
mod runs;
mod table;

use std::time::{Duration, Instant};

use mh_algos::Registry;
use mh_simd::Backend;

use self::table::Row;
use crate::{Result, peers::Peers};

/// Measure mh against other libraries, and say which targets are met
///
/// The first call installs those libraries under target/. The timings take about two minutes. The
/// peers need about 20 more for `bbob` and `applications`, but only the first time.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask bench cec2017 kernels")]
pub(crate) struct Bench {
    /// What to measure [default: everything]
    #[arg(value_name = "SECTION")]
    sections: Vec<Section>,
    /// The algorithms that `runs` times, beside L-SHADE and GWO
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "mcwfs,ssgsa,cfdbwdo,cgsa-h,dwse,cgwo2,cgwo5,mcgwo"
    )]
    algorithm: Vec<String>,
    #[command(flatten)]
    quality: quality::Quality,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Section {
    /// Evaluation, against minionpy
    Cec2017,
    /// Evaluation, against minionpy
    Cec2011,
    /// Evaluation, against cec2013lsgo
    Cec2013lsgo,
    /// Evaluation of CEC2014, CEC2020 and CEC2022 against minionpy, and of BBOB against ioh
    Suites,
    /// Whole runs, against minionpy's L-SHADE and mealpy's GWO
    Runs,
    /// A study on two threads, against one
    Threads,
    /// The time that short commands take
    Startup,
    /// The hot loops, against the processor's peak
    Kernels,
    /// The evaluations and the time of cma-es, against pycma, fcmaes and modcma
    CmaEs,
    /// The constrained problems of CEC2006 that auto solves
    Constraints,
    /// The targets that auto reaches, against L-SHADE, pycma and SciPy
    Bbob,
    /// The values that auto finds on CEC2011, against L-SHADE and pycma
    Applications,
}

impl Bench {
    pub(crate) fn run(self, registry: &Registry) -> Result<()> {
        if cfg!(debug_assertions) {
            return Err("this build is not optimised: run `cargo xtask bench`".into());
        }
        let backend = Backend::from_environment()?;
        let everything = <Section as clap::ValueEnum>::value_variants();
        let sections = if self.sections.is_empty() { everything } else { &self.sections };
        if sections.contains(&Section::Runs) {
            self.algorithm.iter().try_for_each(|label| registry.parse(label).map(drop))?;
        }

        let mut peers = Peers::default();
        let mut rows = Vec::new();
        for section in sections {
            rows.extend(match section {
                Section::Cec2017 => evaluation::cec2017(&mut peers)?,
                Section::Cec2011 => evaluation::cec2011(&mut peers)?,
                Section::Cec2013lsgo => evaluation::large_scale(&mut peers)?,
                Section::Suites => evaluation::other_suites(&mut peers)?,
                Section::Runs => runs::measure(&mut peers, registry, &self.algorithm)?,
                Section::Threads => commands::threads()?,
                Section::Startup => commands::startup()?,
                Section::Kernels => kernels::measure()?,
                // These print tables of their own.
                Section::CmaEs => self.quality.cma_es().map(|()| Vec::new())?,
                Section::Constraints => self.quality.constraints().map(|()| Vec::new())?,
                Section::Bbob => self.quality.bbob().map(|()| Vec::new())?,
                Section::Applications => self.quality.applications().map(|()| Vec::new())?,
            });
        }
        if !rows.is_empty() {
            let header = ["Work", "mh", "Against", "Its time", "Ratio", "Target", "Result"];
            table::print(&format!("Targets, on {backend}"), &header, rows.iter().map(Row::cells));
        }
        Ok(())
    }
}

/// The shortest time of `work`, repeated for about `period`. Other load can only lengthen a sample.
fn fastest(period: Duration, mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    let (begun, mut shortest) = (Instant::now(), Duration::MAX);
    while shortest == Duration::MAX || begun.elapsed() < period {
        let start = Instant::now();
        work()?;
        shortest = shortest.min(start.elapsed());
    }
    Ok(shortest.as_secs_f64())
}
