//! What a journal records of its problem, so that it never answers for another.

use mh_core::Bounds;
use mh_io::Error;
use serde_json::{Map, Value, json};

use super::Minimization;
use crate::{CommandProblem, journal::Description};

pub(super) fn problem(
    settings: &Minimization,
    bounds: &Bounds,
    command: Option<&CommandProblem>,
) -> Result<Description, Error> {
    let mut description = Description::default();
    let keys = &mut description.keys;
    if let Some(command) = command {
        keys.extend(command.searched_keys().into_iter().map(|(key, value)| (key, json!(value))));
        description.digests = command.digests()?;
    } else {
        keys.insert("variable".into(), variables(bounds));
    }
    keys.insert("maximize".into(), settings.maximize.into());
    keys.insert("guess".into(), json!(settings.guesses));
    keys.extend(settings.penalty.map(|weight| ("penalty".into(), weight.into())));
    keys.extend(settings.name.as_deref().map(|name| ("name".into(), name.into())));
    Ok(description)
}

fn variables(bounds: &Bounds) -> Value {
    let intervals = bounds.lower().iter().zip(bounds.upper());
    let mut variables: Vec<Map<String, Value>> =
        intervals.map(|interval| Map::from_iter([("bounds".into(), json!(interval))])).collect();
    let kinds = [
        ("integer", bounds.integers()),
        ("categorical", bounds.categories()),
        ("log", bounds.logarithmic()),
    ];
    for (kind, indices) in kinds {
        for &index in indices {
            variables[index].insert(kind.into(), true.into());
        }
    }
    for &(index, step) in bounds.steps() {
        variables[index].insert("step".into(), step.into());
    }
    variables.into()
}
