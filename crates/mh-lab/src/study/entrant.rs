//! An algorithm as a study knows it.

use std::{collections::BTreeMap, path::Path, sync::LazyLock};

use mh_algos::Registry;
use mh_core::{Basis, Configured};
use mh_external::CommandAlgorithm;
use serde::{Deserialize, Serialize};

use crate::{Error, error::refuse};

/// An algorithm in a study. One read from a result folder describes itself without its code.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entrant {
    label: String,
    basis: Basis,
    revision: u32,
    /// Format 1 does not record it.
    #[serde(default, rename = "built-in", skip_serializing_if = "Option::is_none")]
    built_in: Option<bool>,
    #[serde(default)]
    parameters: BTreeMap<String, String>,
    /// The keys of its file, if it is behind a command.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    program: Option<toml::Table>,
    #[serde(skip)]
    code: Option<Configured>,
}

impl From<Configured> for Entrant {
    fn from(algorithm: Configured) -> Self {
        Self {
            label: algorithm.label().to_owned(),
            basis: algorithm.definition().basis(),
            revision: algorithm.definition().revision(),
            built_in: Some(algorithm.definition().is_built_in()),
            parameters: algorithm.parameters().map(|(k, v)| (k.into(), v.into())).collect(),
            program: None,
            code: Some(algorithm),
        }
    }
}

impl Entrant {
    /// The algorithm of a label, which may name an algorithm file in `folder`.
    pub(super) fn parse(label: &str, registry: &Registry, folder: &Path) -> Result<Self, Error> {
        match CommandAlgorithm::named_by(label, folder)? {
            Some(command) => Self::of_command(&command, label, registry),
            None => Ok(registry.parse(label)?.into()),
        }
    }

    /// What its stored description runs today, if it is behind a command.
    pub(super) fn revived(
        &self,
        registry: &Registry,
        folder: &Path,
    ) -> Result<Option<Self>, Error> {
        let Some(table) = self.program.clone() else { return Ok(None) };
        let command = CommandAlgorithm::from_table(self.name(), table, folder)?;
        Self::of_command(&command, &self.label, registry).map(Some)
    }

    fn of_command(
        command: &CommandAlgorithm,
        label: &str,
        registry: &Registry,
    ) -> Result<Self, Error> {
        let program = Some(command.table().clone());
        Ok(Self { program, ..command.configure(label, registry)?.into() })
    }

    /// Refuses another algorithm, and learns where and how patiently its command now runs.
    pub(super) fn join(&mut self, other: &Self) -> Result<(), Error> {
        self.check_same(other)?;
        if other.program.is_some() {
            self.program.clone_from(&other.program);
        }
        Ok(())
    }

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

    /// Whether it is the user's own, even if a built-in algorithm has the same name.
    pub fn is_own(&self) -> bool {
        self.origin(self.built_in) == Some(false)
    }

    pub(crate) fn built_in(&self) -> Option<bool> {
        self.built_in
    }

    /// Whether a record with this label can be of this algorithm, given its `built_in`.
    pub(crate) fn has_origin(&self, built_in: Option<bool>) -> bool {
        built_in == self.built_in
            || self.origin(self.built_in).zip(self.origin(built_in)).is_none_or(|(a, b)| a == b)
    }

    /// Format 1 is older than every name that is not reserved, so there such a name is a user's.
    fn origin(&self, recorded: Option<bool>) -> Option<bool> {
        recorded.or_else(|| (!Registry::is_reserved(self.name())).then_some(false))
    }

    pub(super) fn hides_a_built_in(&self) -> bool {
        static BUILT_IN: LazyLock<Registry> = LazyLock::new(Registry::builtin);
        self.is_own() && BUILT_IN.get(self.name()).is_ok()
    }

    /// The algorithm itself, unless it is only described.
    #[doc(hidden)]
    pub fn code(&self) -> Option<&Configured> {
        self.code.as_ref()
    }

    pub(super) fn population(&self) -> Option<usize> {
        self.parameters.get("population")?.parse().ok()
    }

    pub(super) fn check_origin(&self, other: &Self) -> Result<(), Error> {
        if !self.has_origin(other.built_in) {
            let [ours, theirs] = [self, other].map(|one| {
                if one.is_own() { "a user's own algorithm" } else { "the built-in one" }
            });
            refuse!("its `{}` is {ours}, not {theirs}", self.label);
        }
        Ok(())
    }

    /// Refuses another algorithm under the same label. A parameter that only one of them has is
    /// no conflict: the revision says whether adding it changed the results.
    pub(super) fn check_same(&self, other: &Self) -> Result<(), Error> {
        let label = &self.label;
        if self.revision != other.revision && self.program.is_some() && other.program.is_some() {
            refuse!(
                "its `{label}` ran another command or other files. Give the new version another \
                 `name` or, if its results are the same, write `revision = {}` in its file",
                self.revision
            );
        }
        if self.revision != other.revision {
            refuse!(
                "it has revision {} of `{label}`, whose results differ from revision {}'s",
                self.revision,
                other.revision
            );
        }
        self.check_origin(other)?;
        for (name, value) in &self.parameters {
            if let Some(new) = other.parameters.get(name).filter(|&new| new != value) {
                refuse!("its `{label}` has {name} = {value}, not {new}");
            }
        }
        Ok(())
    }
}
