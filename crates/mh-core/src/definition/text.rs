//! Parameter structs to and from text, as it stands in a label or on a command line.

use std::{collections::BTreeMap, fmt};

use serde::{
    Deserializer, Serialize,
    de::{self, DeserializeOwned, IntoDeserializer, Visitor, value::MapDeserializer},
    forward_to_deserialize_any,
};
use serde_json::Value;

use crate::{Error, UnknownName};

pub(super) type Parameters = BTreeMap<String, String>;

/// How `None` is spelled: the algorithm works the value out.
const AUTO: &str = "auto";

pub(super) fn same_word(a: &str, b: &str) -> bool {
    let plain = |word: &str| word.trim().to_lowercase().replace('_', "-");
    plain(a) == plain(b)
}

/// Spells each value in one way only, so that equal parameters give equal labels and seeds.
pub(super) fn write(algorithm: &impl Serialize) -> Result<Parameters, Error> {
    let unsupported =
        || Error::Invalid("parameters must be a flat struct of numbers, booleans and words".into());
    let Ok(Value::Object(fields)) = serde_json::to_value(algorithm) else {
        return Err(unsupported());
    };
    let spell = |value| match value {
        Value::Null => Ok(AUTO.to_owned()),
        Value::Bool(flag) => Ok(flag.to_string()),
        Value::String(word) => Ok(word),
        Value::Number(number) => Ok(match number.as_f64().filter(|_| number.is_f64()) {
            // Adding 0 turns −0 into 0.
            Some(x) if x == 0.0 || (1e-6..1e15).contains(&x.abs()) => (x + 0.0).to_string(),
            Some(x) => format!("{x:e}"),
            None => number.to_string(),
        }),
        Value::Array(_) | Value::Object(_) => Err(unsupported()),
    };
    fields.into_iter().map(|(name, value)| Ok((name, spell(value)?))).collect()
}

pub(super) fn read<A: DeserializeOwned>(parameters: &Parameters) -> Result<A, Error> {
    let fields = parameters.iter().map(|(name, text)| (name.as_str(), Field { name, text }));
    A::deserialize(MapDeserializer::new(fields))
        .map_err(|error: de::value::Error| Error::Invalid(error.to_string()))
}

/// One parameter's text, read as whichever type its field has.
#[derive(Clone, Copy)]
struct Field<'a> {
    name: &'a str,
    text: &'a str,
}

impl Field<'_> {
    fn expected(self, what: &str) -> de::value::Error {
        let Self { name, text } = self;
        de::Error::custom(format!("`{name}` must be {what}, not `{}`", text.escape_debug()))
    }

    fn number(self) -> Option<f64> {
        self.text.parse().ok().filter(|number: &f64| number.is_finite())
    }

    fn whole(self) -> Result<i128, de::value::Error> {
        let scientific = || self.number().filter(|x| x.fract() == 0.0).map(|x| x as i128);
        self.text.parse().ok().or_else(scientific).ok_or_else(|| self.expected("a whole number"))
    }

    fn locate(self, error: impl fmt::Display) -> de::value::Error {
        de::Error::custom(format!("`{}`: {error}", self.name))
    }
}

impl IntoDeserializer<'_> for Field<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! whole_numbers {
    ($($method:ident $visit:ident $type:ty),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            let whole = self.whole()?;
            let range = if whole < 0 { format!("at least {}", <$type>::MIN) } else { "smaller".into() };
            visitor.$visit(<$type>::try_from(whole).map_err(|_| self.expected(&range))?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Field<'_> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_str(self.text).map_err(|error: Self::Error| self.locate(error))
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        let flag = self.text.to_lowercase().parse();
        visitor.visit_bool(flag.map_err(|_| self.expected("`true` or `false`"))?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        visitor.visit_f64(self.number().ok_or_else(|| self.expected("a finite number"))?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        self.deserialize_f64(visitor)
    }

    whole_numbers! {
        deserialize_u8 visit_u8 u8, deserialize_u16 visit_u16 u16,
        deserialize_u32 visit_u32 u32, deserialize_u64 visit_u64 u64,
        deserialize_i8 visit_i8 i8, deserialize_i16 visit_i16 i16,
        deserialize_i32 visit_i32 i32, deserialize_i64 visit_i64 i64
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        if same_word(self.text, AUTO) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        match variants.iter().find(|variant| same_word(variant, self.text)) {
            Some(variant) => visitor.visit_enum(variant.into_deserializer()),
            None => Err(de::Error::custom(UnknownName::new(self.name, self.text, variants))),
        }
    }

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
