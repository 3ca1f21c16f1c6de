//! Tests of the `mh` binary, as real processes.

mod commands;
#[cfg(unix)]
mod faults;
#[cfg(unix)]
mod slurm;
mod support;
