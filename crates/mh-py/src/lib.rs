//! The extension module `mh._native`. The Python code beside it gives it its public face.
#![cfg(feature = "python")]

mod arrays;
mod ask_tell;
mod benchmark;
mod callable;
mod chaos;
mod constraint;
mod error;
mod interrupt;
mod objective;
mod pool;
mod result;
mod search;
mod spelling;
mod stats;
mod study;
mod task;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arrays::floats,
        ask_tell::AskTell,
        benchmark::{Benchmark, functions},
        chaos::{maps, orbit},
        objective::Objective,
        pool::end_with_parent,
        search::{algorithms, minimize},
        stats::{
            adjust, critical_difference, friedman, nemenyi, post_hoc, rank_sum, ranks, signed_rank,
            welch,
        },
        study::{
            Delegate, Dispatcher, Study, centre_bias, check_report, compare, conformance, records,
            report,
        },
        task::{Halt, Run},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const DEFAULT_METHOD: &str = mh_algos::Registry::DEFAULT;
    #[pymodule_export]
    const EQUALITY_TOLERANCE: f64 = mh_core::EQUALITY_TOLERANCE;

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        // An extension module is never unloaded.
        std::mem::forget(mh_io::spelling::install(crate::spelling::as_argument));
        Ok(())
    }

    /// Runs the command line, program name first, and returns its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| mh_cli::run(&mh_algos::Registry::builtin(), arguments))
    }
}
