//! Algorithms by name.

use mh_core::{Configured, Definition, Error, UnknownName};

/// Each family's definitions, in the order in which they are listed.
const FAMILIES: &[fn() -> Vec<Definition>] = &[
    crate::wingsuit::definitions,         // WFS, CWFS, MCWFS, CCWFSSE, SIS
    crate::spherical_search::definitions, // SS, SSGSA
    crate::wind_driven::definitions,      // WDO, AWDO, FDBWDO, CFDBWDO
    crate::gravitational::definitions,    // GSA, CGSA-M, CGSA-H, HGSA, DNLGSA
    crate::spherical_evolution::definitions, // SE, LSE, CSE, DWSE
    crate::grey_wolf::definitions,        // GWO, CGWO1–12, MCGWO
    crate::differential::definitions,     // DE, L-SHADE, L-SRTDE, IMODE
    crate::classic::definitions,          // PSO, WOA, SCA, GA
    crate::hybrid_swarm::definitions,     // GLPSO, DEPSO
    crate::bio_inspired::definitions,     // CSO, IPA
    crate::random::definitions,           // the baseline
];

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
        Self { definitions: FAMILIES.iter().flat_map(|family| family()).collect() }
    }

    /// Adds an algorithm. Its name must be new, and its defaults valid.
    pub fn register(&mut self, definition: Definition) -> Result<(), Error> {
        let name = definition.name();
        // These characters separate algorithms and parameters in a label.
        let is_reserved = |c: char| matches!(c, ',' | ':' | '=') || c.is_control();
        if name.is_empty()
            || name.len() > LONGEST_NAME
            || name != name.trim()
            || name.contains(is_reserved)
        {
            return Err(Error::Invalid(format!(
                "{name:?} cannot name an algorithm: use 1 to {LONGEST_NAME} characters, without \
                 `,`, `:`, `=` or spaces at the ends"
            )));
        }
        if self.get(name).is_ok() {
            return Err(Error::Invalid(format!(
                "an algorithm named `{name}` exists already: choose another name"
            )));
        }
        definition.configure([])?;
        self.definitions.push(definition);
        Ok(())
    }

    /// Every algorithm, family by family.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// The algorithm of this name, in any letter case.
    pub fn get(&self, name: &str) -> Result<&Definition, UnknownName> {
        let wanted = name.trim().to_lowercase();
        let found = self.definitions.iter().find(|known| known.name().to_lowercase() == wanted);
        found.ok_or_else(|| {
            UnknownName::new("algorithm", name, self.definitions.iter().map(Definition::name))
        })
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
