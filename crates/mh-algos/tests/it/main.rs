//! Tests of the algorithms through their public interface.

mod every_algorithm;
mod grey_wolf;
mod pinned;
mod registry;
mod support;
