//! The runs of a result folder.

use std::sync::Arc;

use mh_lab::{Instance, Record, Results};
use mh_stats::order;

use super::{Batch, Notes, Precision};
use crate::comparison::{Algorithm, Function, Key, PHASES, Point, Run, Sample, Trace};
use crate::words::printable;
use crate::{Error, Quantity};

pub(super) fn batches(
    results: &Results,
    source: &str,
    notes: &mut Notes,
) -> Result<Vec<Batch>, Error> {
    for note in results.notes() {
        notes.assume(source, printable(&note));
    }
    for failure in results.failures() {
        notes.add(source, printable(&failure.to_string()));
    }
    for damage in results.damage() {
        notes.add(source, printable(&damage.to_string()));
    }
    let study = results.study();
    let mut batches = Vec::new();
    for entrant in study.algorithms() {
        let mut algorithm = Algorithm::new(entrant.label(), Some(entrant.clone()));
        algorithm.seed = Some(study.seed());
        for instance in study.problems() {
            let planned = study.planned(entrant.label(), instance.id()) as usize;
            if planned == 0 {
                continue;
            }
            let mut sample = sample(instance, &results.records(entrant.label(), instance.id())?);
            sample.planned = planned;
            sample.strays =
                results.runs(entrant.label(), instance.id()).map(|run| run.strays).sum();
            for (run, finished) in
                sample.runs.iter_mut().zip(results.runs(entrant.label(), instance.id()))
            {
                (run.seconds, run.evaluations) =
                    (Some(finished.seconds), Some(finished.evaluations));
            }
            let has_errors = instance.shows_errors();
            batches.push(Batch {
                source: source.into(),
                place: source.into(),
                algorithm: algorithm.clone(),
                key: key(instance),
                quantity: Some(if has_errors { Quantity::Error } else { Quantity::Value }),
                maximize: Some(instance.is_maximized()),
                precision: Precision::Exact,
                instance: Some(instance.clone()),
                sample,
            });
        }
    }
    Ok(batches)
}

/// Users' own problems belong to no suite, so that they are ranked together.
fn key(instance: &Instance) -> Key {
    let id = instance.id();
    match instance.function() {
        Some(_) => Key {
            suite: Some(id.suite.clone()),
            function: Function::Number(id.function),
            dim: Some(id.dim),
        },
        None => {
            Key { suite: None, function: Function::Name(printable(&id.suite)), dim: Some(id.dim) }
        }
    }
}

fn sample(instance: &Instance, records: &[Record]) -> Sample {
    let (mut checkpoints, mut generations) = (Arc::default(), Arc::default());
    let mut sample = Sample {
        budget: Some(instance.budget()),
        best_point: best_point(instance, records),
        ..Sample::default()
    };
    for record in records {
        let snapshots = || record.snapshots.iter();
        let optimum = instance.optimum_of_run(record.run).filter(|_| instance.shows_errors());
        let result = |value: f64| match optimum {
            Some(optimum) if instance.is_maximized() => optimum - value,
            Some(optimum) => value - optimum,
            None => value,
        };
        sample.runs.push(Run {
            value: result(record.value),
            violation: record.violation,
            evaluations: None,
            seconds: None,
            history: trace(
                &mut checkpoints,
                record.history.iter().map(|&(count, value)| (count, result(value))),
            ),
            hits: Some(record.hits[..].into()),
            instance: instance.function().and_then(|f| f.instance()).map(|_| record.run),
            spread: trace(
                &mut generations,
                snapshots().map(|snapshot| (snapshot.evaluations, snapshot.spread)),
            ),
            diversity: trace(
                &mut generations,
                snapshots().map(|snapshot| (snapshot.evaluations, snapshot.diversity)),
            ),
        });
        for event in &record.events {
            let choices = sample.events.entry(printable(&event.kind)).or_default();
            let phases = choices.entry(printable(&event.name)).or_default();
            for (&(evaluations, _), &count) in record.history.iter().zip(&event.counts) {
                // A checkpoint is rounded up to a whole evaluation, and closes its interval.
                let share = evaluations.saturating_sub(1) as f64 / instance.budget() as f64;
                let phase = &mut phases[((share * PHASES as f64) as usize).min(PHASES - 1)];
                *phase = phase.saturating_add(count);
            }
        }
    }
    sample
}

/// The best feasible point of any run or, failing that, the least infeasible.
fn best_point(instance: &Instance, records: &[Record]) -> Option<Point> {
    let loss = |record: &Record| if instance.is_maximized() { -record.value } else { record.value };
    let best = records
        .iter()
        .min_by(|a, b| order(loss(a), loss(b)).then(order(a.violation, b.violation)))?;
    Some(Point { x: best.x.clone(), value: best.value, violation: best.violation })
}

/// `latest` holds the counts of the trace before, which this one shares if they are the same.
fn trace(latest: &mut Arc<[u64]>, points: impl Iterator<Item = (u64, f64)>) -> Option<Trace> {
    let (evaluations, values): (Vec<u64>, Vec<f64>) = points.unzip();
    if **latest != evaluations[..] {
        *latest = evaluations.into();
    }
    (!values.is_empty()).then(|| Trace { evaluations: latest.clone(), values: values.into() })
}
