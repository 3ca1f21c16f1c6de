//! The statistical tests. Each returns its fields in the order of its dataclass in `mh.stats`.

use mh_core::UnknownName;
use mh_stats::{Adjustment, Error, Moments};
use numpy::PyUntypedArrayMethods;
use pyo3::prelude::*;

use crate::{arrays, error::invalid};

type Given<'a, 'py> = &'a Bound<'py, PyAny>;

fn on_samples<T: Send>(
    first: Given,
    second: Given,
    test: fn(&[f64], &[f64]) -> Result<T, Error>,
) -> PyResult<T> {
    let (a, b) = (arrays::vector(first, "`first`")?, arrays::vector(second, "`second`")?);
    first.py().detach(|| test(&a, &b)).map_err(invalid)
}

/// Applies `then` to Friedman's test of a table.
fn on_table<T: Send>(
    table: Given,
    then: impl FnOnce(mh_stats::Friedman) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let array = arrays::read(table, "`table`")?;
    let &[_, columns @ (1..)] = array.shape() else {
        return Err(invalid(format!(
            "`table` has shape {}: give a row for each problem and a column for each algorithm",
            arrays::shape(&array)?
        )));
    };
    let rows: Vec<Vec<f64>> = array.as_slice()?.chunks(columns).map(<[f64]>::to_vec).collect();
    table.py().detach(|| then(mh_stats::friedman(&rows)?)).map_err(invalid)
}

#[pyfunction]
pub(crate) fn ranks(values: Given) -> PyResult<Vec<f64>> {
    let sample = arrays::vector(values, "`values`")?;
    Ok(values.py().detach(|| mh_stats::ranks(&sample)))
}

#[pyfunction]
pub(crate) fn rank_sum(first: Given, second: Given) -> PyResult<(f64, f64, f64, bool)> {
    let test = on_samples(first, second, mh_stats::rank_sum)?;
    Ok((test.u, test.a, test.p, test.exact))
}

#[pyfunction]
pub(crate) fn signed_rank(first: Given, second: Given) -> PyResult<(f64, f64, f64, bool)> {
    let test = on_samples(first, second, mh_stats::signed_rank)?;
    Ok((test.positive, test.negative, test.p, test.exact))
}

#[pyfunction]
pub(crate) fn welch(
    first: (f64, f64, usize),
    second: (f64, f64, usize),
) -> PyResult<(f64, f64, f64)> {
    let moments = |(mean, deviation, count)| Moments::new(mean, deviation, count).map_err(invalid);
    let test = mh_stats::welch(moments(first)?, moments(second)?);
    Ok((test.t, test.freedom, test.p))
}

#[pyfunction]
pub(crate) fn friedman(table: Given) -> PyResult<(Vec<f64>, f64, f64, f64, f64)> {
    let test = on_table(table, Ok)?;
    Ok((test.mean_ranks, test.chi_squared, test.p, test.iman_davenport, test.iman_davenport_p))
}

#[pyfunction]
pub(crate) fn post_hoc(table: Given, control: usize) -> PyResult<Vec<(usize, f64, f64)>> {
    let tests = on_table(table, |test| test.against(control))?;
    Ok(tests.iter().map(|test| (test.algorithm, test.z, test.p)).collect())
}

#[pyfunction]
pub(crate) fn nemenyi(table: Given, first: usize, second: usize) -> PyResult<f64> {
    on_table(table, |test| test.nemenyi(first, second))
}

#[pyfunction]
pub(crate) fn critical_difference(algorithms: usize, problems: usize, alpha: f64) -> PyResult<f64> {
    mh_stats::critical_difference(algorithms, problems, alpha).map_err(invalid)
}

#[pyfunction]
pub(crate) fn adjust(p: Given, method: &str) -> PyResult<Vec<f64>> {
    let methods = [
        ("holm", Adjustment::Holm),
        ("hochberg", Adjustment::Hochberg),
        ("bonferroni", Adjustment::Bonferroni),
    ];
    let Some(&(_, method)) = methods.iter().find(|(name, _)| name.eq_ignore_ascii_case(method))
    else {
        return Err(invalid(UnknownName::new("adjustment", method, methods.map(|one| one.0))));
    };
    mh_stats::adjust(&arrays::vector(p, "`p`")?, method).map_err(invalid)
}
