//! The lines of a journal.

use std::collections::BTreeMap;

use mh_core::{ConstraintRule, EQUALITY_TOLERANCE};
use mh_io::{Error, refuse, setting};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::{
    Answer,
    evaluation::Evaluated,
    text::{read_numbers, write_numbers},
};

pub(super) const FORMAT: u64 = 2;

/// One run of an algorithm. With the problem, this is all that its points depend on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct Stage {
    pub(crate) algorithm: String,
    pub(crate) revision: u32,
    pub(crate) seed: u64,
    /// The budget, with the evaluations of the earlier stages.
    pub(crate) evaluations: u64,
    #[serde(default = "rule_of_format_1")]
    pub(crate) constraint_rule: ConstraintRule,
    /// Whether the algorithm paces itself by the clock, which no replay can repeat.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) clock: bool,
    /// The number of the last evaluation of the earlier stages.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) after: u64,
    /// The numbers of the earlier evaluations whose points it starts from.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) start: Vec<u64>,
}

impl Stage {
    /// The number of the evaluation at this place in the stage's search, counted from 1. The
    /// starting points come first, and have their numbers already.
    pub(crate) fn number_at(&self, position: u64) -> Option<u64> {
        let new = position.saturating_sub(self.start.len() as u64);
        (new > 0).then(|| self.after.saturating_add(new))
    }
}

fn rule_of_format_1() -> ConstraintRule {
    ConstraintRule::FixedWeight
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The problem, as far as it can be seen from outside.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Description {
    /// Of the files that a command runs. They may change, since a crash is mended by editing them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) digests: BTreeMap<String, String>,
    /// The keys of a problem file, which must not change.
    #[serde(flatten)]
    pub(crate) keys: Map<String, Value>,
}

/// The first line.
#[derive(Serialize)]
pub(super) struct Header {
    #[serde(rename = "mh-journal")]
    pub(super) format: u64,
    #[serde(flatten)]
    pub(super) stage: Stage,
    #[serde(flatten)]
    pub(super) problem: Description,
}

impl Header {
    pub(super) fn new(stage: Stage, problem: Description) -> Self {
        Self { format: FORMAT, stage, problem }
    }

    pub(super) fn read(line: &[u8]) -> Result<Self, Error> {
        let mut keys: Map<String, Value> =
            serde_json::from_slice(line).map_err(|_| not_a_journal())?;
        let format = keys.remove("mh-journal").and_then(|format| format.as_u64());
        let format = format.ok_or_else(not_a_journal)?;
        if format > FORMAT {
            refuse!(
                "it has format {format}, and this version of mh reads up to {FORMAT}: upgrade mh"
            );
        }
        let stage = Stage::deserialize(&keys).map_err(|_| not_a_journal())?;
        keys.retain(|key, _| json!(stage).get(key).is_none());
        let problem = Description::deserialize(&keys).map_err(|_| not_a_journal())?;
        Ok(Self { format, stage, problem })
    }

    pub(super) fn warn_of_changed_files(&self, found: &Self) {
        for (name, digest) in &self.problem.digests {
            if found.problem.digests.get(name).is_some_and(|old| old != digest) {
                tracing::warn!(
                    "{name} has changed since the journal began. If it now gives other values, \
                     choose a new {}",
                    setting("out")
                );
            }
        }
    }

    fn count(&self, key: &str) -> Option<usize> {
        self.problem.keys.get(key)?.as_u64()?.try_into().ok()
    }

    fn tolerance(&self) -> f64 {
        self.problem.keys.get("tolerance").and_then(Value::as_f64).unwrap_or(EQUALITY_TOLERANCE)
    }

    /// Whether a point and an answer of these lengths can be its problem's.
    fn admits(&self, point: usize, constraints: Option<usize>) -> bool {
        let variables = self.problem.keys.get("variable").and_then(Value::as_array);
        let least = self
            .count("inequalities")
            .unwrap_or(0)
            .saturating_add(self.count("equalities").unwrap_or(0));
        variables.is_some_and(|variables| variables.len() == point)
            && constraints.is_none_or(|count| count >= least)
    }
}

pub(super) fn not_a_journal() -> Error {
    Error::Invalid(format!("this is not a journal of a search: choose another {}", setting("out")))
}

/// Each later line.
pub(super) enum Line {
    Evaluation { number: u64, point: Vec<f64>, evaluated: Evaluated },
    Stage(Stage),
    Withdrawn(Vec<u64>),
}

/// The fields of any later line. The numbers are text, as a command reads them, so NaN fits.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Fields {
    #[serde(skip_serializing_if = "is_default")]
    evaluation: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    point: Option<String>,
    /// The value, the inequalities and the equalities.
    #[serde(skip_serializing_if = "is_default")]
    answer: Option<String>,
    /// How many of those are equalities, and their tolerance, unless the header says so.
    #[serde(skip_serializing_if = "is_default")]
    equalities: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    tolerance: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    summed: bool,
    #[serde(skip_serializing_if = "is_default")]
    failure: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    stage: Option<Stage>,
    #[serde(skip_serializing_if = "is_default")]
    withdrawn: Option<Vec<u64>>,
}

impl Line {
    pub(super) fn read(text: &[u8], header: &Header) -> Option<Self> {
        let fields: Fields = serde_json::from_slice(text).ok()?;
        if let Some(stage) = fields.stage {
            return Some(Self::Stage(stage));
        }
        if let Some(numbers) = fields.withdrawn {
            return Some(Self::Withdrawn(numbers));
        }
        let (number, point) = (fields.evaluation?, read_numbers(&fields.point?)?);
        if let Some(failure) = fields.failure {
            let line = Self::Evaluation { number, point: point.clone(), evaluated: Err(failure) };
            return header.admits(point.len(), None).then_some(line);
        }
        let numbers = read_numbers(&fields.answer?)?;
        let (&value, constraints) = numbers.split_first()?;
        let equalities = fields.equalities.or(header.count("equalities")).unwrap_or(0);
        let (g, h) = constraints.split_at(constraints.len().checked_sub(equalities)?);
        let tolerance = fields.tolerance.unwrap_or(header.tolerance());
        let answer = Answer::new(value, g.iter().copied(), h.iter().copied(), tolerance);
        let evaluated = Ok(Answer { is_summed: fields.summed, ..answer });
        let is_sound = header.admits(point.len(), Some(constraints.len()));
        is_sound.then_some(Self::Evaluation { number, point, evaluated })
    }

    pub(super) fn evaluation(
        number: u64,
        point: &[f64],
        evaluated: &Evaluated,
        header: &Header,
    ) -> String {
        let (evaluation, point) = (Some(number), Some(write_numbers(point)));
        let fields = Fields { evaluation, point, ..Fields::default() };
        line_of(&match evaluated {
            Err(failure) => Fields { failure: Some(failure.clone()), ..fields },
            Ok(answer) => {
                let Answer { value, inequalities, equalities, tolerance, is_summed } = answer;
                let count = equalities.len();
                Fields {
                    answer: Some(write_numbers(
                        &[&[*value][..], inequalities, equalities].concat(),
                    )),
                    equalities: (count != header.count("equalities").unwrap_or(0)).then_some(count),
                    tolerance: (count > 0 && *tolerance != header.tolerance())
                        .then_some(*tolerance),
                    summed: *is_summed,
                    ..fields
                }
            }
        })
    }

    pub(super) fn stage(stage: &Stage) -> String {
        line_of(&Fields { stage: Some(stage.clone()), ..Fields::default() })
    }

    pub(super) fn withdrawn(numbers: &[u64]) -> String {
        line_of(&Fields { withdrawn: Some(numbers.to_vec()), ..Fields::default() })
    }
}

pub(super) fn line_of(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("all keys are strings") + "\n"
}
