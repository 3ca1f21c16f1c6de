//! Tests of the algorithms through their public interface.

mod auto;
mod by_hand;
mod cec2017;
mod chaos;
mod classic;
mod cma;
mod constraints;
mod covariance;
mod differential;
mod ea4eig;
mod every_algorithm;
mod gravitational;
mod grey_wolf;
mod opponents;
mod pinned;
mod plane;
mod popular;
mod registry;
mod spherical_evolution;
mod spherical_search;
mod steps;
mod success_rate;
mod support;
mod wind_driven;
mod wingsuit;
