//! The settings that a refusal may carry, for `suggest` to try.

use mh_io::setting;

use crate::{Columns, Decimal, ReadOptions};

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
    pub(crate) fn followed(&self, options: &ReadOptions) -> Option<ReadOptions> {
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

    pub(crate) fn spelt(&self) -> String {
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
