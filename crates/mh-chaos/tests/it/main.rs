//! Tests of the maps, selectors and local searches through their public interface.

mod chaotic;
mod local_search;
mod maps;
mod selectors;
