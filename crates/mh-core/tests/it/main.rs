//! Tests of the core through its public interface.

mod ask_tell;
mod conformance;
mod constraints;
mod libraries;
mod population;
mod problems;
mod rng;
mod stopping;
mod support;
mod variables;
