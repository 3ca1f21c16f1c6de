//! Tests of studies, result folders and reproductions through the public interface.

mod formats;
mod identity;
mod papers;
mod parsers;
mod runner;
mod store;
mod study_files;
mod support;
