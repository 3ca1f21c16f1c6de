//! Tests of the algorithms through their public interface.

mod differential;
mod every_algorithm;
mod grey_wolf;
mod pinned;
mod registry;
mod spherical_evolution;
mod support;
mod wingsuit;
