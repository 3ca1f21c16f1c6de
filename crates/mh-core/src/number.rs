//! Floats for `#[serde(with = …)]` that survive JSON, which has no NaN and no infinity.
//!
//! A format for people gets these as the strings `NaN`, `inf` and `-inf`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

/// One such float, for use inside a collection.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Number(#[serde(with = "self")] pub(crate) f64);

pub(crate) fn serialize<S: Serializer>(number: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if number.is_finite() || !serializer.is_human_readable() {
        serializer.serialize_f64(*number)
    } else {
        serializer.collect_str(number)
    }
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a number, `NaN`, `inf` or `-inf`")]
    enum Spelling {
        Number(f64),
        Text(String),
    }

    if !deserializer.is_human_readable() {
        return f64::deserialize(deserializer);
    }
    match Spelling::deserialize(deserializer)? {
        Spelling::Number(number) => Ok(number),
        Spelling::Text(text) => text.parse().map_err(D::Error::custom),
    }
}
