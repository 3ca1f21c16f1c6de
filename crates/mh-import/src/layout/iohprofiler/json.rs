//! The `.json` index of IOHprofiler since version 0.3.3, which our own export has too.

use serde::Deserialize;

use super::Scenario;
use super::data::unclamped;
use crate::error::Refusal;
use crate::file::File;
use crate::notes::Notes;
use crate::{Function, Quantity, ReadOptions};

#[derive(Deserialize)]
struct Index {
    suite: Option<String>,
    function_id: u32,
    #[serde(default)]
    function_name: String,
    maximization: Option<bool>,
    algorithm: Algorithm,
    /// Only our own export says whether `raw_y` is the error.
    quantity: Option<String>,
    scenarios: Vec<Listed>,
}

#[derive(Deserialize)]
struct Algorithm {
    name: String,
}

#[derive(Deserialize)]
struct Listed {
    dimension: usize,
    path: String,
    runs: Vec<ListedRun>,
}

#[derive(Deserialize)]
struct ListedRun {
    evals: Option<u64>,
    best: Option<Best>,
}

#[derive(Deserialize)]
struct Best {
    y: Option<f64>,
}

/// Whether it is more than the word for having no suite.
pub(super) fn is_suite(name: &str) -> bool {
    !["", "unknown_suite", "unknown", "no suite", "none", "own"]
        .contains(&name.to_lowercase().as_str())
}

/// Function 1 is Sphere in one suite and OneMax in another, and the suite is often not given.
pub(super) fn titled(id: u32, title: &str) -> Function {
    let titled = format!("F{id}: {title}");
    if crate::name::titled_function(&titled).is_some() {
        Function::Name(titled)
    } else {
        Function::Number(id)
    }
}

/// `None` if the file is no such index.
pub(super) fn scenarios(
    file: &File,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Option<Vec<Scenario>>, Refusal> {
    let bytes = file.bytes()?;
    if !String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).contains("\"function_id\"") {
        let problem = "the only JSON that is read is IOHprofiler's; save these results as CSV";
        return if file.is_named { Err(Refusal::at(file.place(), problem)) } else { Ok(None) };
    }
    // The logger writes numbers that are not finite as C++ does, which JSON does not allow.
    let mut text = file.text(options, notes)?;
    for word in ["-inf", "inf", "-nan", "nan"] {
        for (before, after) in [(" ", ","), (" ", "}"), (" ", "]"), ("[", ","), ("[", "]")] {
            text = text.replace(&format!("{before}{word}{after}"), &format!("{before}null{after}"));
        }
    }
    let index: Index = serde_json::from_str(&text).map_err(|cause| {
        Refusal::at(
            file.place(),
            format!("not a readable IOHprofiler index ({cause}); copy it again"),
        )
    })?;
    let function = match index.suite.as_deref() {
        Some("own") => crate::name::function(&index.function_name),
        Some(suite) if is_suite(suite) => Function::Number(index.function_id),
        _ => titled(index.function_id, &index.function_name),
    };
    let scenario = |listed: Listed| Scenario {
        line: 0,
        algorithm: index.algorithm.name.clone(),
        suite: index.suite.clone().filter(|suite| is_suite(suite)),
        function: Some(function.clone()),
        dim: listed.dimension,
        maximize: index.maximization,
        quantity: match index.quantity.as_deref() {
            Some("error") => Some(Quantity::Error),
            Some("value") => Some(Quantity::Value),
            _ => None,
        },
        path: listed.path,
        runs: listed
            .runs
            .iter()
            .map(|run| (run.evals, run.best.as_ref().and_then(|best| best.y).map(unclamped)))
            .collect(),
    };
    Ok(Some(index.scenarios.into_iter().map(scenario).collect()))
}
