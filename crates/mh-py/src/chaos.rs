//! The chaotic maps.

use mh_chaos::{Map, Rng, Stream};
use mh_core::{check, limits};
use numpy::PyArray1;
use pyo3::prelude::*;

use crate::{
    error::{from_search, invalid},
    interrupt::Signals,
};

const STEPS_BETWEEN_CHECKS: usize = 1 << 16;

/// Each map's name and formula.
#[pyfunction]
pub(crate) fn maps() -> Vec<(&'static str, &'static str)> {
    Map::all().map(|map| (map.name(), map.formula())).collect()
}

#[pyfunction]
pub(crate) fn orbit<'py>(
    py: Python<'py>,
    name: &str,
    length: usize,
    start: Option<f64>,
    seed: u64,
) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let map: Map = name.parse().map_err(invalid)?;
    check::within("length", length, 0..=limits::COORDINATES).map_err(from_search)?;
    let start = start.unwrap_or(map.seed());
    if !(start > 0.0 && start < 1.0) {
        return Err(invalid(format!("`start` must lie strictly between 0 and 1, not {start}")));
    }
    let (mut stream, mut rng) = (Stream::starting_at(map, start), Rng::new(seed));
    let (mut orbit, mut signals) = (vec![0.0; length], Signals::new());
    py.detach(|| {
        orbit.chunks_mut(STEPS_BETWEEN_CHECKS).try_for_each(|steps| {
            steps.fill_with(|| stream.advance(&mut rng));
            signals.check()
        })
    })?;
    Ok(PyArray1::from_vec(py, orbit))
}
