//! Python's workers as an [`Evaluator`].

use std::collections::HashMap;

use mh_core::{Bounds, ProblemError};
use mh_external::{Answer, Evaluator, Queue};
use numpy::PyArray1;
use pyo3::{exceptions::PyBaseException, intern, prelude::*};

use crate::{
    interrupt::{Exceptions, attach},
    objective::Objective,
};

/// Drives a `Dispatcher` of `_parallel.py`.
pub(crate) struct Pool<'a> {
    pub(crate) dispatcher: &'a Py<PyAny>,
    pub(crate) objective: &'a Objective,
    pub(crate) exceptions: &'a Exceptions,
}

impl Pool<'_> {
    fn work(&self, py: Python<'_>, queue: &mut Queue) -> PyResult<()> {
        let dispatcher = self.dispatcher.bind(py);
        let (mut under_way, mut key) = (HashMap::new(), 0u64);
        loop {
            if let Some(exception) = self.exceptions.fatal.take() {
                return Err(exception);
            }
            while dispatcher.getattr(intern!(py, "is_free"))?.is_truthy()?
                && let Some(task) = queue.take()
            {
                key += 1;
                let point = PyArray1::from_slice(py, task.point());
                dispatcher.call_method1(intern!(py, "submit"), (key, point))?;
                under_way.insert(key, task);
            }
            if under_way.is_empty() {
                return Ok(());
            }
            for ended in dispatcher.call_method0(intern!(py, "collect"))?.try_iter()? {
                let (key, result): (u64, Bound<PyAny>) = ended?.extract()?;
                let result = if result.is_instance_of::<PyBaseException>() {
                    Err(self.exceptions.of_a_point(PyErr::from_value(result)))
                } else {
                    let (value, g, h): (f64, Vec<f64>, Vec<f64>) = result.extract()?;
                    Ok(Answer::new(value, g, h, self.objective.tolerance()))
                };
                queue.finish(under_way.remove(&key).expect("each key comes back once"), result);
            }
        }
    }
}

impl Evaluator for Pool<'_> {
    fn bounds(&self) -> &Bounds {
        self.objective.bounds()
    }

    fn evaluate(&mut self, queue: &mut Queue) -> Result<(), ProblemError> {
        attach(|py| self.work(py, queue)).map_err(|exception| {
            self.exceptions.fatal.ring(exception);
            ProblemError::new("Python raised an exception")
        })
    }
}

/// Ends this process and its process group once `parent` is no longer its parent.
///
/// The watch needs no interpreter, so it also ends a worker that is stuck in native code.
#[pyfunction]
pub(crate) fn end_with_parent(parent: u32) {
    #[cfg(unix)]
    std::thread::spawn(move || {
        while std::os::unix::process::parent_id() == parent {
            std::thread::sleep(crate::interrupt::PATIENCE);
        }
        let _ = std::process::Command::new("/bin/sh").args(["-c", "kill -s KILL 0"]).status();
        std::process::exit(1);
    });
    #[cfg(not(unix))]
    let _ = parent;
}
