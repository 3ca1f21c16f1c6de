//! Lists of algorithms and functions, as they are typed.

use std::{collections::BTreeSet, path::Path};

use mh_algos::Registry;
use mh_problems::{Function, Suite};

use super::{Entrant, plan::check_size};
use crate::{
    Error,
    error::{excerpt, refuse},
};

/// Reads labels separated by commas, such as `gwo,mcgwo:population=50`. One that ends in
/// `.toml` is the file of an algorithm behind a command.
pub fn parse_algorithms(text: &str, registry: &Registry) -> Result<Vec<Entrant>, Error> {
    parse_algorithms_in(text, registry, Path::new(""))
}

/// Relative paths start from `folder`.
pub(super) fn parse_algorithms_in(
    text: &str,
    registry: &Registry,
    folder: &Path,
) -> Result<Vec<Entrant>, Error> {
    let mut algorithms = Vec::<Entrant>::new();
    for label in items(text) {
        check_size(algorithms.len() + 1, 0, 0, 0)?;
        let name = label.split(':').next().unwrap_or_default();
        if let (Some(before), true) = (algorithms.last(), name.contains('=')) {
            refuse!(
                "commas separate algorithms, and colons their parameters: write `{}:{}`",
                before.label(),
                excerpt(label)
            );
        }
        algorithms.push(Entrant::parse(label, registry, folder)?);
    }
    Ok(algorithms)
}

/// Reads whole suites and ranges of their functions, without repeats.
///
/// ```
/// let functions = mh_lab::parse_functions("cec2017:1,3-5")?;
/// assert!(functions.iter().map(|function| function.number()).eq([1, 3, 4, 5]));
/// # Ok::<(), mh_lab::Error>(())
/// ```
pub fn parse_functions(text: &str) -> Result<Vec<Function>, Error> {
    let mut chosen = BTreeSet::new();
    // The suite that a bare number belongs to.
    let mut current = None;
    for item in items(text) {
        let (suite, range) = match (item.split_once(':'), current) {
            (Some((name, range)), _) => (name.trim().parse::<Suite>()?, range),
            (None, Some(suite)) if starts_with_number(item) => (suite, item),
            (None, None) if starts_with_number(item) => {
                refuse!("`{0}` names no suite: write it as in `cec2017:{0}`", excerpt(item))
            }
            (None, _) => {
                let suite = item.parse::<Suite>()?;
                chosen.extend(suite.functions());
                current = None;
                continue;
            }
        };
        let (first, last) = parse_range(range)?;
        let range = suite.function(first)?..=suite.function(last)?;
        chosen.extend(suite.functions().filter(|function| range.contains(function)));
        current = Some(suite);
    }
    Ok(chosen.into_iter().collect())
}

pub(crate) fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn without_prefix(number: &str) -> &str {
    let number = number.trim();
    number.strip_prefix(['f', 'F']).unwrap_or(number)
}

fn starts_with_number(item: &str) -> bool {
    without_prefix(item).starts_with(|c: char| c.is_ascii_digit())
}

fn parse_range(text: &str) -> Result<(u32, u32), Error> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    match (without_prefix(first).parse(), without_prefix(last).parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok((first, last)),
        (Ok(first), Ok(last)) => refuse!("`{first}-{last}` runs backwards: write `{last}-{first}`"),
        _ => refuse!(
            "`{}` names no function: write numbers and ranges, as in `cec2017:1,3-30`; \
             {} shows them",
            excerpt(text),
            mh_io::command("list problems")
        ),
    }
}
