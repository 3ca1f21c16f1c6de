//! Where a suite rewards a drift to the centre of the box, and which algorithms drift.

use std::collections::BTreeSet;

use mh_io::{command, input::format_ranges};

use super::Group;
use crate::comparison::Algorithm;
use crate::words::list;

/// The built-in algorithms whose centre bias `mh audit` finds strong at D = 30.
#[rustfmt::skip]
const DRIFTING: &[&str] = &[
    "awdo", "cfdbwdo", "cgsa-h", "cgsa-m", "cgwo1", "cgwo10", "cgwo11", "cgwo12", "cgwo2", "cgwo3",
    "cgwo4", "cgwo5", "cgwo6", "cgwo7", "cgwo8", "cgwo9", "dnlgsa", "fdbwdo", "ga", "gsa", "gwo",
    "hgsa", "hho", "imode", "ipa", "mcgwo", "sca", "wdo", "woa",
];

/// The sentence for under a group's table, if any of its functions reward the centre.
pub(crate) fn note(group: &Group<'_>) -> Option<String> {
    Some(format!(
        " On {}, a search that only drifts to the centre of the box does well; {} measures whether \
         an algorithm drifts.",
        rewarding(group)?,
        command("audit")
    ))
}

/// A warning, if an algorithm that drifts is ranked on functions that reward it.
pub(crate) fn caveat(groups: &[Group<'_>]) -> Option<String> {
    let (mut drifting, mut places) = (BTreeSet::new(), Vec::new());
    for group in groups.iter().filter(|group| group.algorithms.len() > 1) {
        let drifts = |&algorithm: &usize| drifts(&group.comparison.algorithms[algorithm]);
        let found: Vec<usize> = group.algorithms.iter().copied().filter(drifts).collect();
        if let Some(functions) = rewarding(group).filter(|_| !found.is_empty()) {
            drifting.extend(found);
            let place = format!("{functions} of {}", group.rows[0].problem.key.suite_title()?);
            if !places.contains(&place) {
                places.push(place);
            }
        }
    }
    let (verb, whose) = match drifting.len() {
        0 => return None,
        1 => ("is", "Its"),
        _ => ("are", "Their"),
    };
    Some(format!(
        "Drift to the centre: {} {verb} known to drift to the centre of the box, which is rewarded \
         on {}. {whose} results there say little about other problems.",
        list(drifting.into_iter().map(|algorithm| groups[0].label(algorithm)), 5),
        places.join("; and on ")
    ))
}

/// Such as `F1–F7, F9`.
fn rewarding(group: &Group<'_>) -> Option<String> {
    let functions = group.rows.iter().filter_map(|row| row.problem.built_in());
    let numbers: BTreeSet<u32> =
        functions.filter(|function| function.rewards_centre()).map(|f| f.number()).collect();
    numbers.first()?;
    Some(format!("F{}", format_ranges(numbers).replace(',', ", F").replace('-', "–F")))
}

/// A column in other people's files is taken for the algorithm whose name it bears.
fn drifts(algorithm: &Algorithm) -> bool {
    let name = algorithm.label.split(':').next().unwrap_or_default();
    let is_own = algorithm.entrant.as_ref().is_some_and(mh_lab::Entrant::is_own);
    !is_own && DRIFTING.iter().any(|known| known.eq_ignore_ascii_case(name))
}
