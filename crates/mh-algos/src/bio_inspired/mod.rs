//! Cuckoo search and the immune plasma algorithm.

mod cso;
mod ipa;

use crate::family::family;

family! {
    cso::Cso: "cso", Code, 1, "Cuckoo search";
    ipa::Ipa: "ipa", Code, 1, "Immune plasma algorithm";
}
