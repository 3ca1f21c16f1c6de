//! Rust errors as Python exceptions.

use std::{fmt::Display, io};

use pyo3::{
    PyErr,
    exceptions::{PyRuntimeError, PyValueError},
};

/// The `ValueError` for bad input.
pub(crate) fn invalid(message: impl Display) -> PyErr {
    PyValueError::new_err(message.to_string())
}

/// The `RuntimeError` for a sound request that failed.
pub(crate) fn failed(message: impl Display) -> PyErr {
    PyRuntimeError::new_err(message.to_string())
}

/// What `given` names among the `known` values of a setting.
pub(crate) fn choice<T: Copy>(kind: &str, given: &str, known: &[(&str, T)]) -> Result<T, PyErr> {
    let found = known.iter().find(|(name, _)| *name == given).map(|&(_, value)| value);
    let names = known.iter().map(|(name, _)| name);
    found.ok_or_else(|| invalid(mh_core::UnknownName::new(kind, given, names)))
}

pub(crate) fn from_search(error: mh_core::Error) -> PyErr {
    match error {
        mh_core::Error::Invalid(_) | mh_core::Error::UnknownName(_) => invalid(error),
        _ => failed(error),
    }
}

pub(crate) fn from_io(error: mh_io::Error) -> PyErr {
    from_study(error.into())
}

pub(crate) fn from_study(error: mh_lab::Error) -> PyErr {
    match &error {
        mh_lab::Error::Invalid(_) => invalid(error),
        mh_lab::Error::Io { cause, .. } => os_error(cause, &error),
        _ => failed(error),
    }
}

pub(crate) fn from_report(error: mh_report::Error) -> PyErr {
    match error {
        mh_report::Error::Lab(error) => from_study(error),
        mh_report::Error::Io { ref cause, .. } => os_error(cause, &error),
        _ => invalid(error),
    }
}

/// The subclass of `OSError` that fits `cause`, with our fuller message.
fn os_error(cause: &io::Error, message: &impl Display) -> PyErr {
    io::Error::new(cause.kind(), message.to_string()).into()
}
