//! Tests of the algorithms through their public interface.

mod chaos;
mod classic;
mod cma;
mod constraints;
mod differential;
mod every_algorithm;
mod gravitational;
mod grey_wolf;
mod opponents;
mod pinned;
mod plane;
mod registry;
mod spherical_evolution;
mod spherical_search;
mod steps;
mod support;
mod wind_driven;
mod wingsuit;
