//! For `#[serde(with = …)]` on a statistic that may not be finite. JSON has no such numbers, so a
//! text format gets `"NaN"`, `"inf"` or `"-inf"`.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Spelled {
    Finite(f64),
    Word(String),
}

pub(crate) fn serialize<S: Serializer>(&x: &f64, to: S) -> Result<S::Ok, S::Error> {
    let needs_word = to.is_human_readable() && !x.is_finite();
    if needs_word { Spelled::Word(x.to_string()) } else { Spelled::Finite(x) }.serialize(to)
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    let spelled = match from.is_human_readable() {
        true => Spelled::deserialize(from)?,
        false => Spelled::Finite(f64::deserialize(from)?),
    };
    match spelled {
        Spelled::Finite(x) => Ok(x),
        Spelled::Word(word) => word.parse().map_err(D::Error::custom),
    }
}
