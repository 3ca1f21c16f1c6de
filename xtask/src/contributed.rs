//! The algorithms that have crates of their own in this workspace.

use mh_core::Definition;

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        // `cargo xtask new-algorithm` adds a line here for each crate.
    ]
}
