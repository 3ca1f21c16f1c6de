//! Cuckoo search and the immune plasma algorithm.

mod cso;
mod ipa;

use mh_core::Definition;

pub use self::{cso::Cso, ipa::Ipa};

pub(crate) fn definitions() -> Vec<Definition> {
    vec![
        Definition::new("cso", Cso::default()).with_summary("Cuckoo search"),
        Definition::new("ipa", Ipa::default()).with_summary("Immune plasma algorithm"),
    ]
}
