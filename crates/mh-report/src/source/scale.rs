//! Puts every source's results on one problem on the same scale, and checks that they can be true.

use mh_io::setting;
use mh_lab::Instance;
use mh_stats::{SOLVED, zero_if_under};

use super::{Batch, Notes, Precision};
use crate::comparison::{Key, is_cec, noun};
use crate::{Error, Quantity, ReadOptions, decimal};

/// What the results on one problem measure.
pub(super) struct Scale {
    pub quantity: Quantity,
    /// Results nearer than this to the best possible one count as that.
    pub tolerance: Option<f64>,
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
        let function = instance.map_or_else(|| key.built_in(), Instance::function);
        let is_other_cec = instance.is_none() && key.suite.as_deref().is_some_and(is_cec);
        // A suite whose papers print values has its rule for those too.
        let tolerance = match function {
            Some(function) if quantity == Quantity::Error || function.suite().prints_values() => {
                Some(function.tolerance()).filter(|&tolerance| tolerance > 0.0)
            }
            _ => (is_other_cec && quantity == Quantity::Error).then_some(SOLVED),
        };
        Self {
            quantity,
            tolerance,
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
        let floor = self.best_possible().zip(self.tolerance);
        if origin.is_some() || floor.is_some() {
            let is_sound = sample.impossible == 0;
            sample.convert(|value| {
                let result = converted(value);
                let is_credible = result.is_finite() && (is_sound || !is_impossible(result));
                match floor {
                    Some((best, tolerance))
                        if is_credible && zero_if_under(result - best, tolerance) == 0.0 =>
                    {
                        best
                    }
                    _ => result,
                }
            });
        }
        let has_instances = batch.key.built_in().is_some_and(|f| f.instance().is_some());
        if has_instances && self.quantity == Quantity::Value {
            let note = "each instance of a BBOB function has its own minimum, so its values cannot \
                        be compared between instances; give errors (f − f*)";
            notes.assume(&batch.place, note);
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

    /// What must be subtracted from the batch's results to put them on this scale, if anything.
    fn origin(&self, batch: &Batch, own: Option<Quantity>) -> Result<Option<f64>, Error> {
        let key = &batch.key;
        match (own, self.quantity) {
            (None, Quantity::Error) => Err(batch.refusal(format!(
                "the others give errors (f − f*) on {key}, and this source does not say; set {} or {}",
                setting("quantity").to("error"),
                setting("quantity").to("value")
            ))),
            // BBOB has no one optimum to convert with.
            (Some(Quantity::Value), Quantity::Error) if self.is_known && self.optimum.is_some() => {
                Ok(self.optimum)
            }
            (Some(Quantity::Error), Quantity::Value) if self.is_known && self.optimum.is_some() => {
                Ok(self.optimum.map(|optimum| -optimum))
            }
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
    let function = key.built_in().filter(|function| function.instance().is_none())?;
    // Papers number the classic functions in several ways, so a number does not fix the minimum.
    function.minimum().filter(|_| is_cec(function.suite().name()))
}
