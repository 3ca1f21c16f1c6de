//! Planning, running and reading studies.

mod plan;
mod reports;
mod results;
mod workers;

pub(crate) use self::{
    plan::Study,
    reports::{check_report, compare, report},
    results::{centre_bias, conformance, records},
    workers::{Delegate, Dispatcher},
};
