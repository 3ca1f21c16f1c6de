//! An optimiser written in Python, as an [`Algorithm`].

use std::{
    sync::atomic::{AtomicBool, AtomicU64, Ordering},
    thread::{self, ThreadId},
};

use mh_core::Algorithm;
use pyo3::{create_exception, exceptions::PyBaseException, prelude::*};
use scoped_tls_hkt::scoped_thread_local;

use crate::{
    arrays,
    error::failed,
    interrupt::{Alarm, attach},
};

create_exception!(
    mh,
    Halt,
    PyBaseException,
    "Ends a custom algorithm's run, as when its budget is spent. Let it pass.\n\n\
     Like `KeyboardInterrupt`, it is not caught by `except Exception`."
);

// Python may keep an object for ever, so the borrowed run stays here, and only during the search.
scoped_thread_local!(
    static mut EVALUATE: for<'a> &'a mut (dyn FnMut(&mut [f64], &mut [f64]) -> bool + 'a)
);

/// Calls `search` with a [`Run`], and rings `alarm` with any exception.
pub(crate) struct PythonAlgorithm {
    pub(crate) search: Py<PyAny>,
    pub(crate) alarm: Alarm,
}

impl Algorithm for PythonAlgorithm {
    fn search(&self, run: &mut mh_core::Run) -> Result<(), mh_core::Halt> {
        let bounds = run.bounds();
        let handle = Run {
            lower: bounds.lower().to_vec(),
            upper: bounds.upper().to_vec(),
            budget: run.budget(),
            // NumPy's old generator takes 32 bits, and to pycma 0 means the clock.
            seed: 1 + run.rng().index(i32::MAX as usize),
            spent: AtomicU64::new(0),
            thread: thread::current().id(),
            is_over: AtomicBool::new(false),
        };
        let mut halt = None;
        let result = attach(|py| {
            let handle = Bound::new(py, handle)?;
            let spent = &handle.get().spent;
            let mut evaluate = |points: &mut [f64], values: &mut [f64]| {
                halt = run.evaluate_batch(points, values).err();
                spent.store(run.evaluations(), Ordering::Relaxed);
                halt.is_none()
            };
            let result = EVALUATE.set(&mut evaluate, || self.search.bind(py).call1((&handle,)));
            handle.get().is_over.store(true, Ordering::Relaxed);
            result.map(drop)
        });
        match (halt, result) {
            // Whatever a library has made of the `Halt` on its way out, the run is complete.
            (Some(halt), _) => Err(halt),
            (None, Ok(())) => Ok(()),
            (None, Err(exception)) => {
                self.alarm.ring(exception);
                Err(run.fail("Python raised an exception"))
            }
        }
    }
}

/// Python's handle on a run.
#[pyclass(frozen, module = "mh._native")]
pub(crate) struct Run {
    #[pyo3(get)]
    lower: Vec<f64>,
    #[pyo3(get)]
    upper: Vec<f64>,
    #[pyo3(get)]
    budget: u64,
    #[pyo3(get)]
    seed: usize,
    spent: AtomicU64,
    thread: ThreadId,
    is_over: AtomicBool,
}

#[pymethods]
impl Run {
    #[getter]
    fn evaluations(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    fn evaluate<'py>(&self, x: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        arrays::apply(x, self.lower.len(), |points, values| {
            let is_own = thread::current().id() == self.thread && EVALUATE.is_set();
            if self.is_over.load(Ordering::Relaxed) || !is_own {
                return Err(failed(
                    "a task evaluates only during its own run, and on the thread that got it",
                ));
            }
            let mut points = points.to_vec();
            let goes_on = x.py().detach(|| EVALUATE.with(|evaluate| evaluate(&mut points, values)));
            if goes_on { Ok(()) } else { Err(Halt::new_err("the run is over")) }
        })
    }
}
