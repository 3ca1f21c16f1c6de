//! Suggests a setting only after reading the files with it.

use mh_io::setting;

use crate::error::Refusal;
use crate::{Columns, Decimal, Error, ReadOptions, Table};

/// Each suggestion costs a whole reading.
const MOST_TRIED: usize = 6;
/// A file may leave more than one thing open.
const MOST_TOGETHER: usize = 2;

/// A setting that might settle a refusal.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Advice {
    Columns(Columns),
    ValueColumn(String),
    Indicator(String),
    Decimal(Decimal),
    Maximize,
}

impl Advice {
    /// `None` if the user has already chosen this setting.
    fn followed(&self, options: &ReadOptions) -> Option<ReadOptions> {
        let mut options = options.clone();
        let was_open = match self.clone() {
            Self::Columns(columns) => options.columns.replace(columns) != Some(columns),
            Self::ValueColumn(name) => options.value_column.replace(name.clone()) != Some(name),
            Self::Indicator(name) => options.indicator.replace(name.clone()) != Some(name),
            Self::Decimal(decimal) => options.decimal.replace(decimal).is_none(),
            Self::Maximize => !std::mem::replace(&mut options.maximize, true),
        };
        was_open.then_some(options)
    }

    fn spelt(&self) -> String {
        match self {
            Self::Columns(Columns::Algorithms) => setting("columns").to("algorithms"),
            Self::Columns(Columns::Functions) => setting("columns").to("functions"),
            Self::Columns(Columns::Runs) => setting("columns").to("runs"),
            Self::ValueColumn(name) => setting("value_column").to(name),
            Self::Indicator(name) => setting("indicator").to(name),
            Self::Decimal(Decimal::Point) => setting("decimal").to("point"),
            Self::Decimal(Decimal::Comma) => setting("decimal").to("comma"),
            Self::Maximize => setting("maximize"),
        }
        .to_string()
    }
}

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
