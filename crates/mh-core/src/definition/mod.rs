//! Algorithms by name, with parameters given as text.

mod text;
mod wrapped;

use std::{collections::BTreeMap, fmt, sync::Arc};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use self::text::Parameters;
use crate::{Algorithm, Error, Halt, Run, UnknownName};

/// What an implementation was written from, which says how much its results prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Basis {
    /// It follows its authors' program, or a copy of it.
    Code,
    /// It follows a printed description.
    Text,
    /// Some details were chosen to match a published table, so agreement with it is weak evidence.
    Inferred,
    /// There was no source to follow, so results against it count neither for nor against a paper.
    Reconstructed,
    /// It is a new design, and copies no earlier algorithm that it could be checked against.
    New,
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

type Build = dyn Fn(&Parameters) -> Result<(Arc<dyn Algorithm>, Parameters), Error> + Send + Sync;

/// An algorithm under a name, with its default parameters. Cloning is cheap.
#[derive(Clone)]
#[must_use]
pub struct Definition {
    name: Arc<str>,
    summary: Arc<str>,
    basis: Basis,
    revision: u32,
    is_built_in: bool,
    defaults: Arc<Parameters>,
    build: Arc<Build>,
}

impl Definition {
    /// Names a struct of parameters. Its fields may be numbers, booleans, strings and enums
    /// without data, or `Option`s of them, for which `None` is spelled `auto`.
    ///
    /// The basis starts as [`Basis::Code`], and the revision as 1.
    pub fn new<A>(name: &str, defaults: A) -> Self
    where
        A: Algorithm + Serialize + DeserializeOwned + 'static,
    {
        // A struct that cannot be written fails again, with a message, when it is configured.
        Self::with_build(name, text::write(&defaults).unwrap_or_default(), move |parameters| {
            text::write(&defaults)?;
            let algorithm: A = text::read(parameters)?;
            let resolved = text::write(&algorithm)?;
            Ok((Arc::new(algorithm), resolved))
        })
    }

    /// Names an algorithm that has no parameters to set.
    pub fn fixed(name: &str, algorithm: impl Algorithm + 'static) -> Self {
        let algorithm: Arc<dyn Algorithm> = Arc::new(algorithm);
        Self::with_build(name, Parameters::new(), move |_| {
            Ok((algorithm.clone(), Parameters::new()))
        })
    }

    fn with_build(
        name: &str,
        defaults: Parameters,
        build: impl Fn(&Parameters) -> Result<(Arc<dyn Algorithm>, Parameters), Error>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            summary: "".into(),
            basis: Basis::Code,
            revision: 1,
            is_built_in: false,
            defaults: Arc::new(defaults),
            build: Arc::new(build),
        }
    }

    /// Sets the one-line description.
    pub fn with_summary(self, summary: &str) -> Self {
        Self { summary: summary.into(), ..self }
    }

    /// Sets the basis.
    pub fn with_basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// Sets the revision. Raise it whenever a seed's results change, so that a stored study never
    /// mixes runs from before and after.
    pub fn with_revision(self, revision: u32) -> Self {
        Self { revision, ..self }
    }

    /// Marks it as one of `mh`'s own, so that a user's algorithm of its name can be told from it.
    #[doc(hidden)]
    pub fn built_in(self) -> Self {
        Self { is_built_in: true, ..self }
    }

    /// Whether it comes with `mh`.
    #[doc(hidden)]
    pub fn is_built_in(&self) -> bool {
        self.is_built_in
    }

    /// The name, such as `gwo`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The one-line description.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// What the implementation was written from.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// The revision of its results.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// Each parameter with its default, sorted by name.
    pub fn defaults(&self) -> impl Iterator<Item = (&str, &str)> {
        pairs(&self.defaults)
    }

    /// The algorithm with these `(parameter, value)` settings, validated.
    ///
    /// Letter case is ignored, `_` stands for `-` in a name, and a count may be written `3e4`.
    pub fn configure<'a>(
        &self,
        settings: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Configured, Error> {
        let mut chosen = Parameters::new();
        for (name, value) in settings {
            let name = self.parameter_named(name)?;
            if chosen.insert(name.to_owned(), value.trim().to_owned()).is_some() {
                return Err(Error::Invalid(format!("{}: set `{name}` only once", self.name)));
            }
        }
        let mut parameters = BTreeMap::clone(&self.defaults);
        parameters.append(&mut chosen);
        let named = |error| Error::Invalid(format!("{}: {error}", self.name));
        let (algorithm, parameters) = (self.build)(&parameters).map_err(named)?;
        algorithm.validate().map_err(named)?;

        let changed =
            parameters.iter().filter(|&(name, value)| self.defaults.get(name) != Some(value));
        let label = changed
            .fold(self.name.to_string(), |label, (name, value)| format!("{label}:{name}={value}"));
        Ok(Configured { definition: self.clone(), label, parameters, algorithm })
    }

    fn parameter_named(&self, given: &str) -> Result<&str, UnknownName> {
        let known = self.defaults.keys().find(|name| text::same_word(name, given));
        known.map(String::as_str).ok_or_else(|| {
            UnknownName::new(&format!("{} parameter", self.name), given, self.defaults.keys())
        })
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Definition").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A named algorithm with valid parameters, ready to run.
#[derive(Clone)]
pub struct Configured {
    definition: Definition,
    label: String,
    parameters: Parameters,
    algorithm: Arc<dyn Algorithm>,
}

impl Configured {
    /// The name and the parameters that differ from the defaults, sorted:
    /// `cfdbwdo:radius=0.0004:weight=0.4`.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The definition that this came from.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// Every parameter with its value, sorted by name.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, &str)> {
        pairs(&self.parameters)
    }
}

impl Algorithm for Configured {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        self.algorithm.search(run)
    }
}

impl fmt::Debug for Configured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Configured").field(&self.label).finish()
    }
}

fn pairs(parameters: &Parameters) -> impl Iterator<Item = (&str, &str)> {
    parameters.iter().map(|(name, value)| (name.as_str(), value.as_str()))
}
