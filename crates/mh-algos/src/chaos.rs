//! The parameters with which a label puts chaotic local search on any algorithm.

use mh_chaos::{Chaos, Chaotic, Seeds, Step};
use mh_core::{Configured, Definition, Error};
use serde::{Deserialize, Serialize};

/// Each field is the setting of [`Chaotic`] that its name ends in.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Settings {
    chaos: Option<Chaos>,
    chaos_step: Step,
    chaos_scale: Option<f64>,
    chaos_memory: Option<usize>,
    chaos_seeds: Seeds,
}

impl Settings {
    fn wrap(self, algorithm: Configured) -> Chaotic<Configured> {
        let mut chaotic = Chaotic::new(algorithm, self.chaos.unwrap_or(Chaos::Memory))
            .with_step(self.chaos_step)
            .with_seeds(self.chaos_seeds);
        if let Some(scale) = self.chaos_scale {
            chaotic = chaotic.with_scale(scale);
        }
        if let Some(memory) = self.chaos_memory {
            chaotic = chaotic.with_memory(memory);
        }
        chaotic
    }
}

/// Configures `definition`, inside a chaotic local search if `settings` ask for one.
///
/// An algorithm that has parameters of these names keeps them.
pub(crate) fn configure(
    definition: &Definition,
    settings: &[(&str, &str)],
) -> Result<Configured, Error> {
    let is_ours = |name: &str| name.trim().to_lowercase().starts_with("chaos");
    let is_taken = definition.defaults().any(|(name, _)| is_ours(name));
    if is_taken || !settings.iter().any(|(name, _)| is_ours(name)) {
        return definition.configure(settings.iter().copied());
    }

    let wrapped =
        definition.wrapped(&Settings::default(), |algorithm, settings| settings.wrap(algorithm))?;
    let is_off = |&(name, value): &(&str, &str)| {
        name.trim().eq_ignore_ascii_case("chaos") && value.trim().eq_ignore_ascii_case("none")
    };
    // A sweep may set `chaos=none` beside the other settings, which must still be valid.
    let chaotic = wrapped.configure(
        settings.iter().map(|setting| if is_off(setting) { ("chaos", "memory") } else { *setting }),
    )?;
    if settings.iter().any(is_off) {
        return definition.configure(settings.iter().copied().filter(|(name, _)| !is_ours(name)));
    }
    if chaotic.parameters().any(|parameter| parameter == ("chaos", "auto")) {
        return Err(Error::Invalid(format!(
            "{name}: set `chaos` to `memory`, `success-rate`, a map or `none`, as in \
             `{name}:chaos=memory`",
            name = definition.name()
        )));
    }
    Ok(chaotic)
}
