//! IOHprofiler's format, which IOHanalyzer and iohinspector read.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use mh_io::files::write_atomically;
use serde_json::{Value, json};

use crate::comparison::{Function, Problem, Trace};
use crate::words::{Slugs, slug};
use crate::{Comparison, Error};

/// The version of IOHexperimenter whose layout this is.
const FORMAT: &str = "0.3.5";

/// An algorithm's runs on one function, at each dimension, each with its instance.
type Scenarios<'a> = Vec<(&'a Problem, Vec<(u32, &'a Trace)>)>;

impl Comparison {
    /// Writes the convergence records into `folder` in IOHprofiler's format, with a folder for each
    /// suite and algorithm, and returns the number of runs written.
    pub fn export_ioh(&self, folder: &Path) -> Result<usize, Error> {
        let (mut suites, mut written) = (Slugs::default(), 0);
        let mut labels = Slugs::default();
        let names: Vec<String> =
            self.algorithms.iter().map(|algorithm| labels.unique(&algorithm.label)).collect();
        for problems in self.problems.chunk_by(|a, b| a.key.suite == b.key.suite) {
            let suite =
                folder.join(suites.unique(problems[0].key.suite.as_deref().unwrap_or("own")));
            for ((algorithm, id), scenarios) in by_algorithm_and_function(problems) {
                self.export_function(&suite.join(&names[algorithm]), algorithm, id, &scenarios)?;
                written += scenarios.iter().map(|(_, runs)| runs.len()).sum::<usize>();
            }
        }
        let problem = "IOHprofiler's format needs each run's history from its first evaluation, which only result folders have";
        if written == 0 { Err(Error::Usage(problem.into())) } else { Ok(written) }
    }

    fn export_function(
        &self,
        folder: &Path,
        algorithm: usize,
        id: u32,
        scenarios: &Scenarios<'_>,
    ) -> Result<(), Error> {
        let first = scenarios[0].0;
        let name = first.name.clone().unwrap_or_else(|| first.key.function.to_string());
        let stem = format!(
            "f{id}_{}",
            slug(&name).split('-').map(crate::words::capitalised).collect::<String>()
        );
        let data = folder.join(format!("data_{stem}"));
        fs::create_dir_all(&data).map_err(Error::io("create", &data))?;

        let mut described = Vec::new();
        for (problem, runs) in scenarios {
            let dim = problem.key.dim.unwrap_or(1);
            let path = format!("data_{stem}/IOHprofiler_f{id}_DIM{dim}.dat");
            write_atomically(&folder.join(&path), |file| {
                runs.iter().try_for_each(|(_, run)| write_run(file, problem, run))
            })?;
            let runs: Vec<Value> =
                runs.iter().map(|&(instance, run)| describe_run(instance, run)).collect();
            described.push(json!({ "dimension": dim, "path": path, "runs": runs }));
        }
        let basis = self.algorithms[algorithm]
            .entrant
            .as_ref()
            .map(|entrant| format!("basis: {}", entrant.basis()));
        let index = json!({
            "version": FORMAT,
            "suite": first.key.suite.as_deref().unwrap_or("own"),
            "function_id": id,
            "function_name": name,
            "quantity": first.noun(),
            "maximization": first.maximize,
            "algorithm": { "name": self.label(algorithm), "info": basis.unwrap_or_default() },
            "attributes": ["evaluations", "raw_y"],
            "scenarios": described,
        });
        Ok(write_atomically(&folder.join(format!("IOHprofiler_{stem}.json")), |file| {
            writeln!(file, "{index}")
        })?)
    }
}

/// Functions that have only a name are numbered after the others.
fn by_algorithm_and_function(problems: &[Problem]) -> BTreeMap<(usize, u32), Scenarios<'_>> {
    let mut ids: BTreeMap<&Function, u32> =
        problems.iter().map(|problem| (&problem.key.function, 0)).collect();
    let mut latest = 0u32;
    for (function, id) in &mut ids {
        latest = if let Function::Number(number) = function {
            *number
        } else {
            latest.saturating_add(1)
        };
        *id = latest;
    }
    let mut all: BTreeMap<_, Scenarios<'_>> = BTreeMap::new();
    for problem in problems {
        for (&algorithm, sample) in &problem.samples {
            // Readers know that a new run starts by its evaluation 1.
            let histories = (sample.runs.iter())
                .filter_map(|run| Some((run.instance.unwrap_or(1), run.history.as_ref()?)));
            let runs: Vec<_> =
                histories.filter(|(_, history)| history.evaluations.first() == Some(&1)).collect();
            if !runs.is_empty() {
                all.entry((algorithm, ids[&problem.key.function]))
                    .or_default()
                    .push((problem, runs));
            }
        }
    }
    all
}

/// A run with no feasible point yet is infinitely bad, which is also how iohinspector marks a run
/// that has no value. Any finite number would be averaged as a result.
fn recorded(problem: &Problem, value: f64) -> f64 {
    if value.is_nan() { problem.signed(f64::INFINITY) } else { value }
}

/// The first record, each improvement, and the last record.
fn write_run(file: &mut dyn Write, problem: &Problem, run: &Trace) -> io::Result<()> {
    writeln!(file, "evaluations raw_y")?;
    let mut previous = None;
    for (&evaluations, &value) in run.evaluations.iter().zip(&run.values) {
        let value = recorded(problem, value);
        if previous.replace(value) != Some(value) || evaluations == run.end() {
            writeln!(file, "{evaluations} {value:?}")?;
        }
    }
    Ok(())
}

/// JSON has no infinity, so a result that is not finite becomes `null`.
fn describe_run(instance: u32, run: &Trace) -> Value {
    let best = run.at(run.end()).unwrap_or(f64::NAN);
    let found =
        run.values.iter().position(|&value| value == best).map_or(1, |i| run.evaluations[i]);
    json!({ "instance": instance, "evals": run.end(), "best": { "evals": found, "y": best, "x": [] } })
}
