//! One line registers an algorithm in its family.

/// Exports each algorithm of a family, and lists their definitions in `definitions()`.
///
/// A line gives the module and type, then the name, [`Basis`](mh_core::Basis), revision and summary.
macro_rules! family {
    ($($module:ident::$type:ident: $name:literal, $basis:ident, $revision:literal, $summary:literal;)+) => {
        pub use self::{$($module::$type),+};

        pub(crate) fn definitions() -> Vec<mh_core::Definition> {
            vec![$(
                mh_core::Definition::new($name, $type::default())
                    .with_basis(mh_core::Basis::$basis)
                    .with_revision($revision)
                    .with_summary($summary)
            ),+]
        }
    };
}

pub(crate) use family;
