//! How good the answers of `auto` and `cma-es` are, as tables for `docs/algorithms/auto.md`.

mod applications;
mod bbob;
mod cec2006;
mod cma_es;
mod constraints;
mod figure;

use std::{env, fs, path::PathBuf};

use mh_core::Bounds;
use serde_json::json;

use crate::{Result, peers::Peers, workspace};

#[derive(clap::Args)]
pub(super) struct Quality {
    /// Give `bbob` and `applications` every cell, with all runs. The peers then need some hours
    #[arg(long)]
    full: bool,
    /// The file that keeps the peers' finished searches [default: target/peer-searches.jsonl]
    #[arg(long, value_name = "FILE")]
    cache: Option<PathBuf>,
}

impl Quality {
    pub(super) fn bbob(&self) -> Result<()> {
        bbob::measure(&mut self.searches()?, self.full)
    }

    pub(super) fn applications(&self) -> Result<()> {
        applications::measure(&mut self.searches()?, self.full)
    }

    pub(super) fn constraints(&self) -> Result<()> {
        constraints::measure()
    }

    pub(super) fn cma_es(&self) -> Result<()> {
        cma_es::measure(&mut Peers::optimisers("cma_es.py", Vec::new()))
    }

    fn searches(&self) -> Result<Searches> {
        fs::create_dir_all(workspace().join("target"))?;
        let cache = self.cache.clone();
        let cache = cache.unwrap_or_else(|| workspace().join("target/peer-searches.jsonl"));
        eprintln!("The peers' searches are kept in {}", cache.display());
        Ok(Searches(Peers::optimisers("search_quality.py", vec![env::current_exe()?, cache])))
    }
}

/// Other libraries' searches, each made only once.
struct Searches(Peers);

impl Searches {
    /// A peer's best value after so many evaluations a variable. On BBOB it is the error.
    fn best(
        &mut self,
        peer: &str,
        (suite, number): (&str, u32),
        bounds: &Bounds,
        run: u32,
        budget: u64,
    ) -> Result<f64> {
        let request =
            json!([peer, suite, number, bounds.dim(), run, budget, bounds.lower(), bounds.upper()]);
        Ok(*self.0.ask(&request)?.last().ok_or("the peers' script gave no value")?)
    }
}

/// The upper middle, for an even count.
fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn verdict(is_met: bool) -> String {
    if is_met { "met" } else { "missed" }.into()
}
