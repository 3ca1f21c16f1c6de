//! An algorithm as a study knows it.

use std::collections::BTreeMap;

use mh_core::{Basis, Configured};
use serde::{Deserialize, Serialize};

use crate::{Error, error::refuse};

/// An algorithm in a study. One read from a result folder describes itself without its code.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entrant {
    label: String,
    basis: Basis,
    revision: u32,
    #[serde(default)]
    parameters: BTreeMap<String, String>,
    #[serde(skip)]
    code: Option<Configured>,
}

impl From<Configured> for Entrant {
    fn from(algorithm: Configured) -> Self {
        Self {
            label: algorithm.label().to_owned(),
            basis: algorithm.definition().basis(),
            revision: algorithm.definition().revision(),
            parameters: algorithm.parameters().map(|(k, v)| (k.into(), v.into())).collect(),
            code: Some(algorithm),
        }
    }
}

impl Entrant {
    /// The name and the parameters that differ from the defaults, such as `gwo:population=50`.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The name alone.
    pub fn name(&self) -> &str {
        self.label.split(':').next().unwrap_or_default()
    }

    /// What the implementation was written from.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// The revision of its results.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// Every parameter with its value, sorted by name.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, &str)> {
        self.parameters.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub(crate) fn code(&self) -> Option<&Configured> {
        self.code.as_ref()
    }

    pub(super) fn population(&self) -> Option<usize> {
        self.parameters.get("population")?.parse().ok()
    }

    /// Refuses another algorithm under the same label. A parameter that only one of them has is
    /// no conflict: the revision says whether adding it changed the results.
    pub(super) fn check_same(&self, other: &Self) -> Result<(), Error> {
        let label = &self.label;
        if self.revision != other.revision {
            refuse!(
                "it has revision {} of `{label}`, whose results differ from revision {}'s",
                self.revision,
                other.revision
            );
        }
        for (name, value) in &self.parameters {
            if let Some(new) = other.parameters.get(name).filter(|&new| new != value) {
                refuse!("its `{label}` has {name} = {value}, not {new}");
            }
        }
        Ok(())
    }
}
