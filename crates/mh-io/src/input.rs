//! Numbers and TOML as people write them: `3e5` for a count, and one value for a list.

use std::{fmt, marker::PhantomData, path::Path};

use mh_core::UnknownName;
use serde::{
    Deserialize, Deserializer,
    de::{self, DeserializeOwned, IntoDeserializer, MapAccess, SeqAccess, Visitor},
};

use crate::{Error, excerpt, files, limits, refuse};

/// Reads a whole number, which may be written `300000`, `300_000` or `3e5`.
///
/// ```
/// assert_eq!(mh_io::input::parse_count::<u32>("3e5")?, 300_000);
/// assert!(mh_io::input::parse_count::<u32>("2.5").is_err());
/// # Ok::<(), mh_io::Error>(())
/// ```
pub fn parse_count<T: TryFrom<u64>>(text: &str) -> Result<T, Error> {
    /// Beyond this, a number with an exponent may not be the one that was meant.
    const EXACT: f64 = (1u64 << 53) as f64;
    let plain = text.trim().replace('_', "");
    let count = match (plain.parse::<u64>(), plain.parse::<f64>()) {
        (Ok(count), _) => Some(count),
        (_, Ok(x)) if x >= EXACT => None,
        // Much of the world writes thirty thousand as 30.000.
        _ if plain.ends_with(".000") => {
            refuse!("`{}` is ambiguous: write the number without a point", excerpt(text))
        }
        (_, Ok(x)) if x >= 0.0 && x.fract() == 0.0 => Some(x as u64),
        _ => refuse!("`{}` is not a count: write a whole number such as 30 or 3e5", excerpt(text)),
    };
    match count.and_then(|count| T::try_from(count).ok()) {
        Some(count) => Ok(count),
        None => refuse!("`{}` is far beyond the limit: give a smaller number", excerpt(text)),
    }
}

/// Writes ascending numbers as ranges.
///
/// ```
/// assert_eq!(mh_io::input::format_ranges([1, 3, 4, 5]), "1,3-5");
/// ```
pub fn format_ranges(numbers: impl IntoIterator<Item = u32>) -> String {
    let numbers: Vec<u32> = numbers.into_iter().collect();
    let spell = |range: &[u32]| match range {
        [first, .., last] => format!("{first}-{last}"),
        _ => range[0].to_string(),
    };
    let ranges = numbers.chunk_by(|&a, &b| a.checked_add(1) == Some(b));
    ranges.map(spell).collect::<Vec<_>>().join(",")
}

/// Reads a TOML file's text. A legacy code page is harmless if only the comments use it.
pub fn read_toml_text(path: &Path) -> Result<String, Error> {
    let bytes = files::read_bytes(path, limits::FILE_BYTES)?;
    files::decode(&bytes).or_else(|error| {
        let text = files::tidy(&String::from_utf8_lossy(&bytes));
        match text.parse::<toml::Table>() {
            Ok(table) if !table.to_string().contains('\u{fffd}') => Ok(text),
            _ => Err(Error::Invalid(error.to_string()).in_file(path)),
        }
    })
}

/// Parses TOML. An error gives the line, and for a mistyped key the nearest valid one.
pub fn parse_toml<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    toml::from_str(text).map_err(|error| {
        let message = explain(error.message());
        let Some(before) = error.span().and_then(|span| text.get(..span.start)) else {
            return Error::Invalid(message);
        };
        let number = before.matches('\n').count();
        let line = excerpt(text.lines().nth(number).unwrap_or_default().trim());
        Error::Invalid(format!("line {} (`{line}`): {message}", number + 1))
    })
}

/// Rewords serde's list of the expected names as a suggestion.
pub fn explain(message: &str) -> String {
    let suggest = |prefix: &str, kind: &str| {
        let (given, expected) = message.strip_prefix(prefix)?.rsplit_once("`, expected ")?;
        Some(UnknownName::new(kind, given, expected.split('`').skip(1).step_by(2)).to_string())
    };
    suggest("unknown field `", "key")
        .or_else(|| suggest("unknown variant `", "value"))
        .unwrap_or_else(|| message.trim().to_owned())
}

/// A number, boolean or string, as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word(pub String);

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(WordVisitor)
    }
}

struct WordVisitor;

/// Implements a visitor's methods for single values by one expression.
macro_rules! visit_scalars {
    (|$value:ident| $body:expr) => {
        visit_scalars!(|$value| $body; visit_bool bool, visit_i64 i64, visit_u64 u64,
            visit_i128 i128, visit_u128 u128, visit_f64 f64, visit_str &str);
    };
    (|$value:ident| $body:expr; $($method:ident $type:ty),*) => {$(
        fn $method<E: de::Error>(self, $value: $type) -> Result<Self::Value, E> {
            $body
        }
    )*};
}

impl Visitor<'_> for WordVisitor {
    type Value = Word;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or a word")
    }

    visit_scalars!(|value| Ok(Word(value.to_string())));
}

/// A count, read by [`parse_count`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Whole<T>(pub T);

impl<'de, T: TryFrom<u64>> Deserialize<'de> for Whole<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parse_count(&Word::deserialize(deserializer)?.0).map(Self).map_err(de::Error::custom)
    }
}

/// A list, for which a single value may stand.
#[derive(Clone, Debug, PartialEq)]
pub struct List<T>(pub Vec<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> List<Whole<T>> {
    /// The counts themselves.
    pub fn counts(&self) -> Vec<T> {
        self.0.iter().map(|whole| whole.0).collect()
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ListVisitor(PhantomData))
    }
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
    type Value = List<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or a list")
    }

    visit_scalars!(|value| T::deserialize(value.into_deserializer()).map(|one| List(vec![one])));

    fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<Self::Value, A::Error> {
        T::deserialize(de::value::MapAccessDeserializer::new(table)).map(|one| List(vec![one]))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(List)
    }
}
