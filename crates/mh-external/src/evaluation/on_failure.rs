//! The rule for points whose evaluation fails.

use serde::Deserialize;

/// What a search does with a point whose evaluation fails, once any retries have failed too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum OnFailure {
    /// It ends, with the best point so far.
    #[default]
    Stop,
    /// It counts the failure, takes NaN for the value, and goes on.
    Nan,
}

impl std::str::FromStr for OnFailure {
    type Err = mh_core::UnknownName;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.trim().to_lowercase().as_str() {
            "stop" => Ok(Self::Stop),
            "nan" => Ok(Self::Nan),
            _ => Err(Self::Err::new("rule for failures", name, ["stop", "nan"])),
        }
    }
}
