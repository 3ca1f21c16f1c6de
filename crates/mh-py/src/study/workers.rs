//! Both ends of a study whose runs are made in worker processes.

use std::{
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use mh_lab::internal;
use pyo3::prelude::*;

use super::{Study, plan::check_failures};
use crate::{
    error::{failed, from_study},
    interrupt::Alarm,
};

/// Hands out a study's missing runs as orders, and stores the replies.
#[pyclass(frozen, module = "mh._native")]
pub(crate) struct Dispatcher(Mutex<Option<internal::Dispatcher>>);

#[pymethods]
impl Dispatcher {
    #[new]
    fn new(py: Python<'_>, study: &Study, out: PathBuf, shard: Option<&str>) -> PyResult<Self> {
        let runner = study.runner(py, &out, shard)?;
        Ok(Self(Mutex::new(Some(py.detach(|| runner.dispatch()).map_err(from_study)?))))
    }

    fn next_order(&self) -> PyResult<Option<String>> {
        self.with(|dispatcher| Ok(dispatcher.next_order()))
    }

    fn store(&self, order: &str, reply: &str) -> PyResult<()> {
        self.with(|dispatcher| dispatcher.store(order, Ok(reply)))
    }

    fn fail(&self, order: &str, cause: &str) -> PyResult<()> {
        self.with(|dispatcher| dispatcher.store(order, Err(cause)))
    }

    fn sync(&self) -> PyResult<()> {
        self.with(internal::Dispatcher::sync)
    }

    /// The number of runs ended, and the number to make.
    fn counts(&self) -> PyResult<(u64, u64)> {
        self.with(|dispatcher| {
            let progress = dispatcher.progress();
            Ok((progress.finished + progress.failed, progress.total))
        })
    }

    /// Brings the tables up to date. If all runs have ended and some failed, it raises an error.
    fn complete(&self, py: Python<'_>) -> PyResult<()> {
        let dispatcher = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        let dispatcher = dispatcher.ok_or_else(|| failed("the study is over"))?;
        let end = py.detach(|| dispatcher.complete()).map_err(from_study)?;
        if end.interrupted { Ok(()) } else { check_failures(&end) }
    }
}

impl Dispatcher {
    fn with<T>(
        &self,
        work: impl FnOnce(&mut internal::Dispatcher) -> Result<T, mh_lab::Error>,
    ) -> PyResult<T> {
        let mut dispatcher = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        work(dispatcher.as_mut().ok_or_else(|| failed("the study is over"))?).map_err(from_study)
    }
}

/// Makes the runs that a [`Dispatcher`] orders.
#[pyclass(module = "mh._native")]
pub(crate) struct Delegate {
    delegate: internal::Delegate,
    alarm: Alarm,
}

#[pymethods]
impl Delegate {
    #[new]
    fn new(study: &Study) -> Self {
        Self { delegate: internal::Delegate::new(study.study.clone()), alarm: study.alarm.clone() }
    }

    /// Returns the reply, or raises whatever the user's code raised.
    fn perform(&mut self, py: Python<'_>, order: &str) -> PyResult<String> {
        let reply = py.detach(|| self.delegate.perform(order, &self.alarm.flag()));
        self.alarm.take().map_or(Ok(()), Err)?;
        reply.map_err(from_study)?.ok_or_else(|| failed("the study has been stopped"))
    }
}
