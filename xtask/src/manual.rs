//! The manual's Rust snippets, as doctests.
#![cfg_attr(doctest, doc = include_str!("../../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../../CONTRIBUTING.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/own-problems.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/rust.md"))]
