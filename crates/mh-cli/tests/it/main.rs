//! Tests of the `mh` binary, as real processes.

mod commands;
#[cfg(unix)]
mod faults;
mod reports;
#[cfg(unix)]
mod slurm;
mod support;
