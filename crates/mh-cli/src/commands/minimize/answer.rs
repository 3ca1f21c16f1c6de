//! The result of `mh minimize`, for people and for programs.

use std::io::{self, Write};

use mh_core::Outcome;
use mh_external::{Minimized, Variable};
use serde_json::{Value, json};

use crate::terminal::Table;

pub(super) struct Answer<'a> {
    pub(super) best: &'a Minimized,
    pub(super) variables: &'a [Variable],
}

impl Answer<'_> {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Outcome { x, value, violation, evaluations, stop, history, .. } = &self.best.outcome;
        let history = history.iter().map(|point| json!([point.evaluations, number(point.value)]));
        let object = json!({
            "x": self.variables.iter().zip(x).map(|(variable, &x)| coordinate(variable, x)).collect::<Vec<_>>(),
            "names": self.variables.iter().map(|variable| &variable.name).collect::<Vec<_>>(),
            "value": number(*value),
            "feasible": self.best.outcome.is_feasible(),
            "violation": number(*violation),
            "evaluations": evaluations,
            "failures": self.best.failures,
            "stop": stop,
            "algorithm": self.best.algorithm,
            "seed": self.best.seed,
            "history": history.collect::<Vec<_>>(),
        });
        writeln!(out, "{object}")
    }

    pub(super) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Outcome { x, value, violation, evaluations, stop, .. } = &self.best.outcome;
        let mut summary = Table::new("<<");
        summary.row(["value", &format!("{value:?}")]);
        if !self.best.outcome.is_feasible() {
            summary.row(["violation", &format!("{violation:?} (no feasible point was found)")]);
        }
        summary.row(["evaluations", &evaluations.to_string()]);
        if self.best.failures > 0 {
            summary.row(["failures", &self.best.failures.to_string()]);
        }
        summary.row(["stop", &stop.to_string()]);
        summary.row(["algorithm", &format!("{}, seed {}", self.best.algorithm, self.best.seed)]);
        summary.write(out, 0)?;
        writeln!(out)?;
        for (variable, &x) in self.variables.iter().zip(x) {
            let is_real = !variable.integer && variable.choices.is_empty();
            let value = if is_real { format!("{x:?}") } else { variable.write(x) };
            writeln!(out, "{} = {value}", variable.name)?;
        }
        Ok(())
    }
}

/// A choice is its word, or the number that the word is.
fn coordinate(variable: &Variable, x: f64) -> Value {
    if variable.choices.is_empty() {
        return x.into();
    }
    let word = variable.write(x);
    word.parse().map_or_else(|_| word.clone().into(), Value::Number)
}

/// JSON has no NaN or infinity, so those become the strings `NaN`, `inf` and `-inf`.
fn number(x: f64) -> Value {
    if x.is_finite() { x.into() } else { x.to_string().into() }
}
