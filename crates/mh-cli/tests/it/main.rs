//! Tests of the `mh` binary, as real processes.

mod audit;
#[cfg(unix)]
mod command_algorithms;
mod commands;
#[cfg(unix)]
mod faults;
#[cfg(unix)]
mod minimize;
mod reports;
mod reproduce;
#[cfg(unix)]
mod slurm;
#[cfg(unix)]
mod studies;
mod suites;
mod support;
