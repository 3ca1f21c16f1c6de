//! Ending native work on an exception or on Ctrl-C.

use std::{
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use mh_core::ProblemError;
use pyo3::{exceptions::PyException, prelude::*};

/// How long native work may go on before it looks for Ctrl-C.
pub(crate) const PATIENCE: Duration = Duration::from_millis(50);

/// Carries the first exception past Rust code that knows only its own errors, and past threads.
#[derive(Clone, Default)]
pub(crate) struct Alarm {
    first: Arc<Mutex<Option<PyErr>>>,
    rung: Arc<AtomicBool>,
}

impl Alarm {
    pub(crate) fn ring(&self, exception: PyErr) {
        self.first.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(exception);
        self.rung.store(true, Ordering::Relaxed);
    }

    /// The flag that ringing sets.
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.rung.clone()
    }

    pub(crate) fn has_rung(&self) -> bool {
        self.rung.load(Ordering::Relaxed)
    }

    pub(crate) fn take(&self) -> Option<PyErr> {
        self.first.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// The exceptions of one search.
#[derive(Clone, Default)]
pub(crate) struct Exceptions {
    /// The first that an evaluation raised, which the search may survive.
    pub(crate) failure: Alarm,
    /// The first that must end it, such as Ctrl-C or one from a callback.
    pub(crate) fatal: Alarm,
}

impl Exceptions {
    /// Notes an exception from an evaluation, and wraps it for the search.
    pub(crate) fn of_a_point(&self, exception: PyErr) -> ProblemError {
        let noted = attach(|py| {
            let is_failure = exception.is_instance_of::<PyException>(py);
            (if is_failure { &self.failure } else { &self.fatal }).ring(exception.clone_ref(py));
            Ok(())
        });
        // Without an interpreter, an exception cannot even be shown.
        noted.map_or_else(
            |_| ProblemError::new("Python is shutting down"),
            |()| ProblemError::new(exception),
        )
    }
}

/// Runs Python's signal handlers now and then, from code that has released the interpreter.
pub(crate) struct Signals {
    checked: Instant,
}

impl Signals {
    pub(crate) fn new() -> Self {
        Self { checked: Instant::now() }
    }

    pub(crate) fn check(&mut self) -> PyResult<()> {
        if self.checked.elapsed() >= PATIENCE {
            attach(|py| py.check_signals())?;
            self.checked = Instant::now();
        }
        Ok(())
    }
}

/// Takes the interpreter. A study's thread may outlive it, and must then not panic.
pub(crate) fn attach<T>(work: impl FnOnce(Python<'_>) -> PyResult<T>) -> PyResult<T> {
    Python::try_attach(work).unwrap_or_else(|| Err(crate::error::failed("Python is shutting down")))
}
