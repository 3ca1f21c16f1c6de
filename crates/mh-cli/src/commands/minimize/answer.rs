//! The result of `mh minimize`, for people and for programs.

use std::io::{self, Write};

use mh_core::Outcome;
use mh_external::Variable;
use serde_json::{Value, json};

use crate::terminal::Table;

pub(super) struct Answer<'a> {
    pub(super) outcome: &'a Outcome,
    pub(super) variables: &'a [Variable],
    pub(super) algorithm: &'a str,
    pub(super) seed: u64,
}

impl Answer<'_> {
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Outcome { x, value, violation, evaluations, stop, history, .. } = self.outcome;
        let history = history.iter().map(|point| json!([point.evaluations, number(point.value)]));
        let object = json!({
            "x": x,
            "names": self.variables.iter().map(|variable| &variable.name).collect::<Vec<_>>(),
            "value": number(*value),
            "feasible": self.outcome.is_feasible(),
            "violation": number(*violation),
            "evaluations": evaluations,
            "stop": stop,
            "algorithm": self.algorithm,
            "seed": self.seed,
            "history": history.collect::<Vec<_>>(),
        });
        writeln!(out, "{object}")
    }

    pub(super) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Outcome { x, value, violation, evaluations, stop, .. } = self.outcome;
        let mut summary = Table::new("<<");
        summary.row(["value", &format!("{value:?}")]);
        if !self.outcome.is_feasible() {
            summary.row(["violation", &format!("{violation:?} (no feasible point was found)")]);
        }
        summary.row(["evaluations", &evaluations.to_string()]);
        summary.row(["stop", &stop.to_string()]);
        summary.row(["algorithm", &format!("{}, seed {}", self.algorithm, self.seed)]);
        summary.write(out, 0)?;
        writeln!(out)?;
        for (Variable { name, integer, .. }, x) in self.variables.iter().zip(x) {
            if *integer { writeln!(out, "{name} = {x}") } else { writeln!(out, "{name} = {x:?}") }?;
        }
        Ok(())
    }
}

/// JSON has no NaN or infinity, so those become the strings `NaN`, `inf` and `-inf`.
fn number(x: f64) -> Value {
    if x.is_finite() { x.into() } else { x.to_string().into() }
}
