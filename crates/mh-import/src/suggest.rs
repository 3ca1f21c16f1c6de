//! Suggests a setting only after reading the files with it.

use crate::advice::Advice;
use crate::error::Refusal;
use crate::{Error, ReadOptions, Table};

/// Each suggestion costs a whole reading.
const MOST_TRIED: usize = 6;
/// A file may leave more than one thing open.
const MOST_TOGETHER: usize = 2;

type Attempt<'a> = &'a dyn Fn(&ReadOptions) -> Result<Table, Refusal>;

/// The refusal's error, with each setting under which `attempt` succeeds.
pub(crate) fn advise(refusal: Refusal, options: &ReadOptions, attempt: Attempt<'_>) -> Error {
    let sound = sound(&refusal.advice, options, &[], attempt);
    match refusal.error {
        Error::Input { place, problem } if !sound.is_empty() => {
            Error::Input { place, problem: format!("{problem}. Or set {}", sound.join(", or ")) }
        }
        error => error,
    }
}

/// Those of `advice` that give a reading, after the advice already `taken`, as text.
fn sound(
    advice: &[Advice],
    options: &ReadOptions,
    taken: &[Advice],
    attempt: Attempt<'_>,
) -> Vec<String> {
    let is_new = |advice: &&Advice| {
        taken.iter().all(|taken| std::mem::discriminant(taken) != std::mem::discriminant(advice))
    };
    let mut found = Vec::new();
    for advice in advice.iter().filter(is_new).take(MOST_TRIED) {
        let Some(options) = advice.followed(options) else { continue };
        let taken = [taken, std::slice::from_ref(advice)].concat();
        match attempt(&options) {
            Ok(table) => found.push(described(&taken, &table)),
            Err(next) if taken.len() < MOST_TOGETHER => {
                found.extend(sound(&next.advice, &options, &taken, attempt));
            }
            Err(_) => {}
        }
    }
    found
}

/// What the columns are decides the whole table, so the user is shown what each choice gives.
fn described(advice: &[Advice], table: &Table) -> String {
    let settings = advice.iter().map(Advice::spelt).collect::<Vec<_>>().join(" with ");
    match advice.iter().any(|advice| matches!(advice, Advice::Columns(_))) {
        true => format!("{settings} to read {}", table.outline()),
        false => settings,
    }
}
