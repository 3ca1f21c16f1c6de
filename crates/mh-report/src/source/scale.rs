//! Puts every source's results on one problem on the same scale, and checks that they can be true.

use mh_io::setting;
use mh_lab::Instance;
use mh_lab::mh_problems::Suite;
use mh_stats::{SOLVED, zero_if_solved};

use super::{Batch, Notes, Precision};
use crate::comparison::{Function, Key, is_cec, noun};
use crate::{Error, Quantity, ReadOptions, decimal};

/// What the results on one problem measure.
pub(super) struct Scale {
    pub quantity: Quantity,
    /// Whether errors below [`SOLVED`] count as 0.
    pub has_floor: bool,
    /// The direction of the objective. An error is minimised whatever that is.
    maximizes_objective: bool,
    /// The best possible value of the objective.
    optimum: Option<f64>,
    /// Whether a result folder vouches for all this.
    is_known: bool,
}

impl Scale {
    pub(super) fn of(batches: &[&Batch], options: &ReadOptions) -> Self {
        let key = &batches[0].key;
        let folder = batches.iter().find(|batch| batch.is_from_folder());
        let instance = folder.and_then(|batch| batch.instance.as_ref());
        let by_trust = || folder.into_iter().chain(batches);
        let stated = by_trust().find_map(|batch| batch.quantity);
        let quantity = stated.or(options.quantity).unwrap_or(Quantity::Value);
        let is_benchmark = match instance {
            Some(instance) => instance.function().is_some(),
            None => key.suite.as_deref().is_some_and(is_cec),
        };
        Self {
            quantity,
            has_floor: quantity == Quantity::Error && is_benchmark,
            maximizes_objective: by_trust()
                .find_map(|batch| batch.maximize)
                .unwrap_or(options.maximize),
            optimum: instance.map_or_else(|| built_in_minimum(key), Instance::optimum),
            is_known: instance.is_some(),
        }
    }

    /// Whether larger results are better.
    pub(super) fn maximizes(&self) -> bool {
        self.maximizes_objective && self.quantity == Quantity::Value
    }

    /// The best possible result.
    pub(super) fn best_possible(&self) -> Option<f64> {
        match self.quantity {
            Quantity::Error => Some(0.0),
            _ => self.optimum.filter(|_| !self.maximizes_objective),
        }
    }

    /// Converts a batch to this scale, or refuses it.
    pub(super) fn apply(
        &self,
        batch: &mut Batch,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<(), Error> {
        let own = batch.quantity.or(options.quantity);
        self.check_direction(batch, own, options, notes)?;
        let origin = self.origin(batch, own)?;
        let precision = batch.precision;
        let converted = |value: f64| match origin {
            None => value,
            Some(optimum) => self.error(value, optimum, precision),
        };
        let interval = |value: f64| {
            let [a, b] = precision.interval(value).map(converted);
            [a.min(b), a.max(b)]
        };

        // Numbers of an unknown kind may be errors, which go down to 0.
        let limit =
            self.best_possible().map(|best| if own.is_some() { best } else { best.min(0.0) });
        let is_impossible = |result: f64| {
            result.is_finite() && limit.is_some_and(|limit| result < limit - slack(limit))
        };
        let sample = &mut batch.sample;
        let values = || sample.runs.iter().map(|run| run.value);
        let suspects = values().filter(|&value| is_impossible(converted(value)));
        sample.impossible = suspects.filter(|&value| is_impossible(interval(value)[1])).count();
        if let [mean] = &sample.runs[..] {
            sample.printed = Some(interval(mean.value)).filter(|[low, high]| low < high);
        }
        if origin.is_some() || self.has_floor {
            let is_sound = sample.impossible == 0;
            sample.convert(|value| match converted(value) {
                error
                    if self.has_floor
                        && error.is_finite()
                        && (is_sound || !is_impossible(error)) =>
                {
                    zero_if_solved(error)
                }
                result => result,
            });
        }
        if sample.impossible > 0 {
            let note = format!(
                "{} has results below the known minimum, which cannot be; check the numbering of \
                 the functions, the stated optimum, and whether these are errors or values",
                batch.algorithm.label
            );
            notes.assume(&batch.place, note);
        }
        Ok(())
    }

    fn check_direction(
        &self,
        batch: &Batch,
        own: Option<Quantity>,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<(), Error> {
        let (key, maximize) = (&batch.key, setting("maximize"));
        if own == Some(Quantity::Error) {
            if !options.maximize || batch.is_from_folder() {
                return Ok(());
            } else if batch.sample.runs.iter().any(|run| run.value < -SOLVED) {
                return Err(batch.refusal(format!(
                    "an error is a distance from the optimum, and is never maximised, but some \
                     here are negative; if larger is better, head the column `value` and keep \
                     {maximize}"
                )));
            }
            let note = format!("these are errors, so smaller is better in spite of {maximize}");
            notes.assume(&batch.place, note);
            return Ok(());
        }
        match batch.maximize.or(options.maximize.then_some(true)) {
            Some(own) if own != self.maximizes_objective => Err(batch.refusal(format!(
                "{key} is maximised in one source and minimised in another; check {maximize}"
            ))),
            None if self.maximizes_objective => {
                let note = "larger values were taken to be better, as in the other sources";
                notes.assume(&batch.place, note);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The optimum from which the batch's values must be measured to be errors, if they must.
    fn origin(&self, batch: &Batch, own: Option<Quantity>) -> Result<Option<f64>, Error> {
        let key = &batch.key;
        match (own, self.quantity) {
            (None, Quantity::Error) => Err(batch.refusal(format!(
                "the others give errors (f − f*) on {key}, and this source does not say; set {} or {}",
                setting("quantity").to("error"),
                setting("quantity").to("value")
            ))),
            (Some(Quantity::Value), Quantity::Error) if self.is_known => Ok(self.optimum),
            (Some(own), others) if own != others => Err(batch.refusal(format!(
                "this gives {}s on {key}, and another source {}s; convert one of them",
                noun(own),
                noun(others)
            ))),
            _ => Ok(None),
        }
    }

    fn error(&self, value: f64, optimum: f64, precision: Precision) -> f64 {
        let (a, b) = if self.maximizes_objective { (optimum, value) } else { (value, optimum) };
        if precision == Precision::Exact { a - b } else { decimal::difference(a, b) }
    }
}

/// How far under a minimum an honest program's arithmetic may go.
fn slack(minimum: f64) -> f64 {
    SOLVED * minimum.abs().max(1.0)
}

/// The minimum of a function that a file names, if its suite is one of ours.
fn built_in_minimum(key: &Key) -> Option<f64> {
    let Function::Number(number) = key.function else { return None };
    // Other suites have instances or several numberings, so a number does not fix the minimum.
    let name = key.suite.as_deref().filter(|name| is_cec(name))?;
    Suite::all().iter().find(|suite| suite.name() == name)?.function(number).ok()?.minimum()
}
