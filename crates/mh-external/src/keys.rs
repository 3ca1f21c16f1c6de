//! The values that problem files and algorithm files share.

use std::{
    path::{self, Path, PathBuf},
    time::Duration,
};

use mh_io::{
    Error, excerpt,
    input::{List, Word},
    refuse,
};
use serde::{Deserialize, Deserializer, de};

/// Reads a time: seconds, or a number with one of the units `ms`, `s`, `m`, `min`, `h` and `d`.
///
/// ```
/// assert_eq!(mh_external::parse_duration("1.5m")?.as_secs(), 90);
/// # Ok::<(), mh_external::Error>(())
/// ```
pub fn parse_duration(text: &str) -> Result<Duration, Error> {
    const UNITS: [(&str, f64); 7] = [
        ("", 1.0),
        ("ms", 1e-3),
        ("s", 1.0),
        ("m", 60.0),
        ("min", 60.0),
        ("h", 3600.0),
        ("d", 86400.0),
    ];
    let seconds = UNITS.iter().find_map(|(unit, length)| {
        Some(text.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()? * length)
    });
    match seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
        Some(duration) if !duration.is_zero() => Ok(duration),
        _ => refuse!("`{}` is not a time above 0: write it as 30, 500ms, 10m or 2h", excerpt(text)),
    }
}

pub(crate) struct Time(pub(crate) Duration);

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parse_duration(&Word::deserialize(deserializer)?.0).map(Self).map_err(de::Error::custom)
    }
}

/// The words of the command under `key`: a list, or one string with shell-style quotes.
pub(crate) fn command(key: &str, words: List<Word>) -> Result<Vec<String>, Error> {
    match &words.0[..] {
        [Word(line)] => match shlex::split(line) {
            Some(words) => Ok(words),
            None => refuse!("`{key}` has a quote that is not closed: close it"),
        },
        _ => Ok(strings(words)),
    }
}

pub(crate) fn strings(words: List<Word>) -> Vec<String> {
    words.0.into_iter().map(|word| word.0).collect()
}

/// The folder `given` in a file in `base`, so that a stored copy finds it from anywhere.
pub(crate) fn folder(base: &Path, given: &Path) -> Result<PathBuf, Error> {
    let folder = Path::new(".").join(base).join(given);
    Ok(path::absolute(&folder).map_err(Error::io("read", &folder))?.components().collect())
}
