//! A constraint in SciPy's form, as inequalities g ≤ 0 and equalities h = 0.

use numpy::{PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::{
    exceptions::PyTypeError,
    intern,
    prelude::*,
    types::{PyBool, PyFloat, PyList, PyTuple},
};

use crate::{arrays, callable::Callable, error::invalid};

/// `lower ≤ function(x) ≤ upper`. Each list has one entry for all components, or one for each.
#[derive(FromPyObject)]
pub(crate) struct Constraint {
    call: Callable,
    limits: Vec<(f64, f64)>,
    keep_feasible: Vec<bool>,
}

/// One point's constraints.
#[derive(Clone, Default)]
pub(crate) struct Gaps {
    pub(crate) inequalities: Vec<f64>,
    pub(crate) equalities: Vec<f64>,
    /// Whether it misses an inequality that is to be kept feasible.
    pub(crate) is_forbidden: bool,
}

impl Gaps {
    fn add(&mut self, value: f64, (lower, upper): (f64, f64), keep_feasible: bool) {
        if lower == upper {
            self.equalities.push(value - lower);
        } else if lower.is_finite() || upper.is_finite() {
            self.inequalities.extend(lower.is_finite().then_some(lower - value));
            self.inequalities.extend(upper.is_finite().then_some(value - upper));
            self.is_forbidden |= keep_feasible && !(lower..=upper).contains(&value);
        }
    }
}

impl Constraint {
    pub(crate) fn guards_the_function(&self) -> bool {
        self.keep_feasible.contains(&true)
    }

    /// Adds this constraint to the `gaps` of each of `points`.
    pub(crate) fn gaps(&self, py: Python<'_>, points: &[f64], gaps: &mut [Gaps]) -> PyResult<()> {
        let dim = points.len() / gaps.len();
        let count = if self.call.vectorized { gaps.len() } else { 1 };
        for (points, gaps) in points.chunks(count * dim).zip(gaps.chunks_mut(count)) {
            let returned = self.call.call(py, points, dim)?;
            let numbers = arrays::results(&returned, "the result of a constraint")?;
            if count > 1 && numbers.shape().last() != Some(&count) {
                return Err(invalid(format!(
                    "a constraint returned shape {} for x of shape ({dim}, {count}): with \
                     `vectorized=True`, it must return a column for each point",
                    arrays::shape(&numbers)?
                )));
            }
            let components = numbers.as_slice()?.chunks(count);
            let found = components.len();
            for wanted in [self.limits.len(), self.keep_feasible.len()] {
                if wanted != 1 && wanted != found {
                    return Err(invalid(format!(
                        "a constraint returned {found} numbers, but has limits for {wanted}"
                    )));
                }
            }
            let booleans = booleans(&returned)?;
            for (k, values) in components.enumerate() {
                let mut limits = self.limits[k % self.limits.len()];
                if booleans[k * booleans.len() / found] {
                    limits = limits_of_boolean(limits)?;
                }
                let keep = self.keep_feasible[k % self.keep_feasible.len()];
                gaps.iter_mut()
                    .zip(values)
                    .for_each(|(gaps, &value)| gaps.add(value, limits, keep));
            }
        }
        Ok(())
    }
}

/// Whether each item of a list is Boolean, which NumPy would forget, or else whether the whole is.
fn booleans(returned: &Bound<'_, PyAny>) -> PyResult<Vec<bool>> {
    let py = returned.py();
    let is_boolean = |item: &Bound<'_, PyAny>| {
        if item.is_instance_of::<PyFloat>() || item.is_instance_of::<PyBool>() {
            return Ok(item.is_instance_of::<PyBool>());
        }
        let array =
            py.import(intern!(py, "numpy"))?.call_method1(intern!(py, "asarray"), (item,))?;
        PyResult::Ok(array.cast_into::<PyUntypedArray>()?.dtype().kind() == b'b')
    };
    if returned.is_instance_of::<PyList>() || returned.is_instance_of::<PyTuple>() {
        returned.try_iter()?.map(|item| is_boolean(&item?)).collect()
    } else {
        Ok(vec![is_boolean(returned)?])
    }
}

/// `False` is 0, which meets `fun(x) >= 0`. But whoever writes a comparison there means that it
/// must hold. Limits that tell `True` from `False` are taken as they are, except for `== 0`.
fn limits_of_boolean(limits: (f64, f64)) -> PyResult<(f64, f64)> {
    let admits = |value: f64| (limits.0..=limits.1).contains(&value);
    if limits == (0.0, f64::INFINITY) {
        Ok((1.0, f64::INFINITY))
    } else if admits(0.0) && (admits(1.0) || limits.0 == limits.1) {
        Err(PyTypeError::new_err(
            "a constraint returned a Boolean, and False would count as 0, which meets it: return \
             a difference, such as `x[0] - 2`, in place of a comparison",
        ))
    } else {
        Ok(limits)
    }
}
