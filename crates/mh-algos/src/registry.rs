//! Algorithms by name.

use mh_core::{Configured, Definition, Error, UnknownName};

/// Each family's definitions, in the order in which they are listed.
const FAMILIES: &[fn() -> Vec<Definition>] = &[
    // The families of the five papers.
    crate::wingsuit::definitions,
    crate::spherical_search::definitions,
    crate::wind_driven::definitions,
    crate::gravitational::definitions,
    crate::spherical_evolution::definitions,
    crate::grey_wolf::definitions,
    // The strong baselines.
    crate::auto::definitions,
    crate::cma::definitions,
    crate::differential::definitions,
    // The other opponents.
    crate::classic::definitions,
    crate::popular::definitions,
    crate::hybrid_swarm::definitions,
    crate::bio_inspired::definitions,
    crate::random::definitions,
];

/// The names of version 0.1.0, which no user's algorithm can have. The list never grows: a later
/// algorithm must not take a name from someone who uses it already.
const RESERVED: &str = include_str!("reserved_names.txt");

const LONGEST_NAME: usize = 100;

/// The algorithms that can be named in a study or on a command line.
///
/// ```
/// let registry = mh_algos::Registry::builtin();
/// let algorithm = registry.parse("MCGWO:scale=5:population=5e1")?;
/// assert_eq!(algorithm.label(), "mcgwo:population=50");
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Registry {
    definitions: Vec<Definition>,
}

impl Registry {
    /// The name of the algorithm that runs where none is chosen.
    pub const DEFAULT: &str = "l-shade";

    /// Every algorithm of this crate.
    pub fn builtin() -> Self {
        let definitions = FAMILIES.iter().flat_map(|family| family());
        Self { definitions: definitions.map(Definition::built_in).collect() }
    }

    /// Adds an algorithm. Its defaults must be valid, and its name new, with one exception: it
    /// replaces a built-in algorithm of that name that came after version 0.1.0.
    pub fn register(&mut self, definition: Definition) -> Result<(), Error> {
        let name = definition.name();
        // These characters separate algorithms and parameters in a label.
        let is_separator = |c: char| matches!(c, ',' | ':' | '=') || c.is_control();
        if name.is_empty()
            || name.len() > LONGEST_NAME
            || name != name.trim()
            || name.contains(is_separator)
        {
            return Err(Error::Invalid(format!(
                "{name:?} cannot name an algorithm: use 1 to {LONGEST_NAME} characters, without \
                 `,`, `:`, `=` or spaces at the ends"
            )));
        }
        let known = self.position(name);
        if known.is_some_and(|at| Self::is_reserved(name) || !self.definitions[at].is_built_in()) {
            return Err(Error::Invalid(format!(
                "an algorithm named `{name}` exists already: choose another name"
            )));
        }
        definition.configure([])?;
        if let Some(at) = known {
            drop(self.definitions.remove(at));
        }
        self.definitions.push(definition);
        Ok(())
    }

    /// Whether version 0.1.0 had an algorithm of this name, in any letter case.
    #[doc(hidden)]
    pub fn is_reserved(name: &str) -> bool {
        RESERVED.split_whitespace().any(|reserved| reserved.eq_ignore_ascii_case(name))
    }

    /// Every algorithm, family by family.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// The algorithm of this name, in any letter case.
    pub fn get(&self, name: &str) -> Result<&Definition, UnknownName> {
        self.position(name).map(|at| &self.definitions[at]).ok_or_else(|| {
            UnknownName::new("algorithm", name, self.definitions.iter().map(Definition::name))
        })
    }

    fn position(&self, name: &str) -> Option<usize> {
        let wanted = name.trim().to_lowercase();
        self.definitions.iter().position(|known| known.name().to_lowercase() == wanted)
    }

    /// The algorithm that a label such as `gwo:population=50` describes.
    ///
    /// Every algorithm also takes `chaos`, which wraps it in [`Chaotic`](crate::Chaotic), as in
    /// `de:chaos=memory`. The wrapper's other settings are `chaos-step`, `chaos-scale`,
    /// `chaos-memory` and `chaos-seeds`. `chaos=none` is the algorithm alone.
    pub fn parse(&self, label: &str) -> Result<Configured, Error> {
        let mut parts = label.split(':');
        let definition = self.get(parts.next().unwrap_or_default())?;
        let settings = parts.map(|setting| {
            setting.split_once('=').ok_or_else(|| {
                Error::Invalid(format!(
                    "`{}` sets no parameter of {name}: write `{name}:PARAMETER=VALUE`",
                    setting.escape_debug(),
                    name = definition.name()
                ))
            })
        });
        crate::chaos::configure(definition, &settings.collect::<Result<Vec<_>, _>>()?)
    }
}
