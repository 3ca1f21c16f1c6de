//! NumPy arrays in and out.

use numpy::{
    PyArray1, PyArray2, PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn,
    PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::{
    exceptions::{PyOverflowError, PyTypeError},
    intern,
    prelude::*,
    types::{PyFloat, PyList, PyTuple},
};

use crate::error::invalid;

/// Anything that NumPy reads as real numbers, as an aligned `float64` array in row-major order.
///
/// Such an array is returned as it is. `what` names the argument in an error.
#[pyfunction]
pub(crate) fn floats<'py>(
    given: &Bound<'py, PyAny>,
    what: &str,
) -> PyResult<Bound<'py, PyArrayDyn<f64>>> {
    if is_masked(given)? && given.getattr("mask")?.call_method0("any")?.is_truthy()? {
        return Err(invalid(format!("{what} has masked entries: fill or remove them")));
    }
    if let Ok(array) = given.cast::<PyArrayDyn<f64>>()
        && array.is_c_contiguous()
        && array.is_aligned()
    {
        return Ok(array.clone());
    }
    let py = given.py();
    let array = py.import(intern!(py, "numpy"))?.call_method1(intern!(py, "asarray"), (given,))?;
    let array = array.cast_into::<PyUntypedArray>()?;
    // NumPy would also convert text, the real part of a complex number, and `None` as NaN.
    match array.dtype().kind() {
        b'b' | b'i' | b'u' | b'f' => {}
        b'O' => array.getattr("flat")?.try_iter()?.try_for_each(|item| check_real(&item?, what))?,
        b'S' | b'U' => return Err(not_real(what, "text")),
        _ => return Err(not_real(what, array.dtype())),
    }
    Ok(array.call_method1(intern!(py, "astype"), (numpy::dtype::<f64>(py), "C"))?.cast_into()?)
}

/// What a user's function returned, as [`floats`] reads it. A masked entry has no value, so it
/// becomes NaN, and not the number that lies under the mask.
pub(crate) fn results<'py>(
    given: &Bound<'py, PyAny>,
    what: &str,
) -> PyResult<PyReadonlyArrayDyn<'py, f64>> {
    read(&unmasked(given, what, 2)?, what)
}

/// `depth` is how many levels of lists to look into.
fn unmasked<'py>(given: &Bound<'py, PyAny>, what: &str, depth: u32) -> PyResult<Bound<'py, PyAny>> {
    let py = given.py();
    if given.is_instance_of::<PyFloat>() {
        Ok(given.clone())
    } else if is_masked(given)? {
        let (mask, data) = (given.getattr("mask")?, floats(&given.getattr("data")?, what)?);
        py.import(intern!(py, "numpy"))?.call_method1("where", (mask, f64::NAN, data))
    } else if depth > 0 && (given.is_instance_of::<PyList>() || given.is_instance_of::<PyTuple>()) {
        let items = given.try_iter()?.map(|item| unmasked(&item?, what, depth - 1));
        Ok(PyList::new(py, items.collect::<PyResult<Vec<_>>>()?)?.into_any())
    } else {
        Ok(given.clone())
    }
}

fn is_masked(given: &Bound<'_, PyAny>) -> PyResult<bool> {
    let py = given.py();
    // The usual arrays need no look-up.
    if given.is_exact_instance_of::<PyUntypedArray>() || !given.is_instance_of::<PyUntypedArray>() {
        return Ok(false);
    }
    given.is_instance(&py.import(intern!(py, "numpy.ma"))?.getattr(intern!(py, "MaskedArray"))?)
}

fn check_real(item: &Bound<'_, PyAny>, what: &str) -> PyResult<()> {
    match item.extract::<f64>() {
        Ok(_) => Ok(()),
        Err(error) if error.is_instance_of::<PyOverflowError>(item.py()) => {
            Err(invalid(format!("{what} must lie within the range of a float")))
        }
        Err(_) => Err(not_real(what, item.get_type().name()?)),
    }
}

fn not_real(what: &str, found: impl std::fmt::Display) -> PyErr {
    PyTypeError::new_err(format!("{what} must hold real numbers, not {found}"))
}

/// [`floats`], borrowed for reading.
pub(crate) fn read<'py>(
    given: &Bound<'py, PyAny>,
    what: &str,
) -> PyResult<PyReadonlyArrayDyn<'py, f64>> {
    Ok(floats(given, what)?.try_into_readonly()?)
}

/// A copy of a flat sequence of numbers.
pub(crate) fn vector(given: &Bound<'_, PyAny>, what: &str) -> PyResult<Vec<f64>> {
    let array = read(given, what)?;
    if array.ndim() != 1 {
        let shape = shape(&array)?;
        return Err(invalid(format!("{what} must be a flat sequence, not of shape {shape}")));
    }
    Ok(array.as_slice()?.to_vec())
}

/// An array's shape, which displays as Python spells it.
pub(crate) fn shape<'py>(array: &PyReadonlyArrayDyn<'py, f64>) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(array.py(), array.shape())
}

/// Points that follow one another, as the rows of a new array.
pub(crate) fn rows<'py>(
    py: Python<'py>,
    points: &[f64],
    dim: usize,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    PyArray1::from_slice(py, points).reshape([points.len() / dim, dim])
}

/// The checkpoints of a search, as rows of evaluations and best value.
pub(crate) fn history(
    py: Python<'_>,
    checkpoints: impl IntoIterator<Item = (u64, f64)>,
) -> PyResult<Bound<'_, PyArray2<f64>>> {
    let flat = checkpoints.into_iter().flat_map(|(spent, value)| [spent as f64, value]);
    rows(py, &flat.collect::<Vec<_>>(), 2)
}

/// Calls a function of `dim` variables as Python asks: one point gives a float, and the rows of a
/// matrix give an array.
pub(crate) fn apply<'py>(
    x: &Bound<'py, PyAny>,
    dim: usize,
    evaluate: impl FnOnce(&[f64], &mut [f64]) -> PyResult<()>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, points) = (x.py(), read(x, "x")?);
    match *points.shape() {
        [length] if length == dim => {
            let mut value = [0.0];
            evaluate(points.as_slice()?, &mut value)?;
            Ok(value[0].into_pyobject(py)?.into_any())
        }
        [count, length] if length == dim => {
            // A usual batch takes a microsecond or two, beside which an allocation shows.
            let (mut few, mut many) = ([0.0; 128], None);
            let values = few.get_mut(..count).unwrap_or_else(|| many.insert(vec![0.0; count]));
            evaluate(points.as_slice()?, values)?;
            Ok(PyArray1::from_slice(py, values).into_any())
        }
        ref other => {
            let hint = match other {
                [length, _] if *length == dim => {
                    ". For points in columns, as SciPy's `vectorized=True` passes them, use the \
                     method `.columns`"
                }
                _ => "",
            };
            Err(invalid(format!(
                "x has shape {}: give one point of shape ({dim},), or a batch of shape (n, \
                 {dim}){hint}",
                shape(&points)?
            )))
        }
    }
}
