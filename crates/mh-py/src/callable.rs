//! A Python function of points: an objective or a constraint.

use mh_core::{Answers, Violation};
use numpy::{PyArray1, PyUntypedArrayMethods};
use pyo3::{intern, prelude::*, types::PyFloat};

use crate::{arrays, error::invalid};

/// Takes one point or, if it is vectorized, a batch with a point in each column.
#[derive(FromPyObject)]
pub(crate) struct Callable {
    function: Py<PyAny>,
    pub(crate) vectorized: bool,
}

impl Callable {
    /// `points` is a single point unless the function is vectorized. It gets a copy to keep.
    pub(crate) fn call<'py>(
        &self,
        py: Python<'py>,
        points: &[f64],
        dim: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let x = if self.vectorized {
            arrays::rows(py, points, dim)?.getattr(intern!(py, "T"))?
        } else {
            PyArray1::from_slice(py, points).into_any()
        };
        self.function.bind(py).call1((x,))
    }

    pub(crate) fn values(
        &self,
        py: Python<'_>,
        points: &[f64],
        dim: usize,
        answers: &mut Answers,
    ) -> PyResult<()> {
        let returned = self.call(py, points, dim)?;
        if points.len() == dim
            && let Ok(number) = returned.cast::<PyFloat>()
        {
            answers.push_violation(number.value(), Violation::NONE);
            return Ok(());
        }
        let returned = arrays::results(&returned, "the result of `fun`")?;
        let count = points.len() / dim;
        if returned.len() != count {
            let shape = arrays::shape(&returned)?;
            return Err(invalid(if self.vectorized {
                format!(
                    "`fun` returned shape {shape} for x of shape ({dim}, {count}): with \
                     `vectorized=True`, each column is a point and needs one value"
                )
            } else {
                format!("`fun` returned shape {shape}: it must return one number")
            }));
        }
        for &value in returned.as_slice()? {
            answers.push_violation(value, Violation::NONE);
        }
        Ok(())
    }
}
