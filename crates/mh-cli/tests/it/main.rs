//! Tests of the `mh` binary, as real processes.

mod audit;
mod commands;
#[cfg(unix)]
mod faults;
mod reports;
#[cfg(unix)]
mod minimize;
#[cfg(unix)]
mod slurm;
mod support;
