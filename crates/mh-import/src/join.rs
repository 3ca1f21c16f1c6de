//! Makes one sample of the drafts for one algorithm and problem.

use std::collections::HashMap;

use mh_io::limits::{ALGORITHMS, PROBLEMS, SERIES};
use mh_io::words::count;

use crate::distinct::distinct;
use crate::draft::{Draft, Label, Named, Origin};
use crate::error::Refusal;
use crate::notes::Notes;
use crate::{Quantity, Run};

pub(crate) fn join(drafts: Vec<Named>, notes: &mut Notes) -> Result<Vec<Named>, Refusal> {
    check_size(&drafts)?;
    let mut index = HashMap::new();
    let mut groups: Vec<Vec<Named>> = Vec::new();
    for named in drafts {
        let key = (named.algorithm.clone(), named.problem.clone());
        match *index.entry(key).or_insert(groups.len()) {
            new if new == groups.len() => groups.push(vec![named]),
            known => groups[known].push(named),
        }
    }
    groups.into_iter().filter_map(|group| sample(group, notes).transpose()).collect()
}

fn check_size(drafts: &[Named]) -> Result<(), Refusal> {
    let algorithms = distinct(drafts.iter().map(|named| &named.algorithm)).len();
    let problems = distinct(drafts.iter().map(|named| &named.problem)).len();
    let is_too_large =
        algorithms > ALGORITHMS || problems > PROBLEMS || algorithms * problems > SERIES;
    drafts.last().filter(|_| is_too_large).map_or(Ok(()), |last| Err(too_many(last.draft.place())))
}

pub(crate) fn too_many(place: String) -> Refusal {
    let limits =
        [count(ALGORITHMS, "algorithm"), count(PROBLEMS, "problem"), count(SERIES, "pair")];
    Refusal::at(
        place,
        format!("more than {} of them; compare fewer at a time", limits.join(" or ")),
    )
}

/// `None` if the group has a deviation and no more.
fn sample(mut group: Vec<Named>, notes: &mut Notes) -> Result<Option<Named>, Refusal> {
    let deviation = group.iter().find_map(|named| named.draft.deviation);
    group.retain(|named| !named.draft.runs.is_empty());
    drop_restatements(&mut group, notes);
    check_repeats(&group, notes)?;
    let mut group = group.into_iter();
    let Some(mut first) = group.next() else { return Ok(None) };
    first.draft.deviation = first.draft.deviation.or(deviation);
    for Named { mut draft, .. } in group {
        check_alike(&first, &draft)?;
        first.draft.budget = first.draft.budget.or(draft.budget);
        first.draft.runs.append(&mut draft.runs);
        first.draft.origins.append(&mut draft.origins);
    }
    Ok(Some(first))
}

/// Tools write one result several times: the runs, their curves, and their mean. Keeps the fullest.
fn drop_restatements(group: &mut Vec<Named>, notes: &mut Notes) {
    let fullness = |draft: &Draft| {
        (draft.runs.len(), draft.runs[0].curve.is_some(), draft.deviation.is_some())
    };
    let Some(fullest) = (0..group.len()).rev().max_by_key(|&i| fullness(&group[i].draft)) else {
        return;
    };
    let kept = group.remove(fullest);
    group.retain(|Named { draft, .. }| {
        // Solved runs are alike, so equal results restate a run only if they have its label too.
        let (own, kept_label) = (&draft.origins[0].label, &kept.draft.origins[0].label);
        let is_other_run = own.is_given()
            && kept_label.is_given()
            && own != kept_label
            && (draft.runs.len() == 1 || draft.layout == kept.draft.layout);
        let note = match &draft.runs[..] {
            _ if is_other_run || draft.source.place == kept.draft.source.place => return true,
            runs if are_same(runs, &kept.draft.runs) => {
                "that repeat those of another file or sheet"
            }
            [mean] if is_mean_of(mean, &kept.draft.runs) => {
                "that are means of runs given elsewhere"
            }
            _ => return true,
        };
        notes.add_once(draft.place(), format!("left out results {note}"));
        false
    });
    group.insert(fullest.min(group.len()), kept);
}

fn is_near(a: f64, b: f64, rounding: f64) -> bool {
    a == b || a.is_nan() && b.is_nan() || (a - b).abs() <= 1.01 * rounding + 1e-12 * a.abs()
}

fn are_same(a: &[Run], b: &[Run]) -> bool {
    let is_same = |(a, b): (&Run, &Run)| is_near(a.value, b.value, a.rounding + b.rounding);
    a.len() == b.len() && a.iter().zip(b).all(is_same)
}

/// Whether `mean` is that of the runs, as far as the digits of both show.
pub(crate) fn is_mean_of(mean: &Run, runs: &[Run]) -> bool {
    let average = |part: fn(&Run) -> f64| runs.iter().map(part).sum::<f64>() / runs.len() as f64;
    let rounding = mean.rounding + average(|run| run.rounding) + 1e-9 * mean.value.abs();
    runs.len() > 1 && is_near(mean.value, average(|run| run.value), rounding)
}

/// No run may come twice, and unlabelled runs of one algorithm may not come from two places.
fn check_repeats(group: &[Named], notes: &mut Notes) -> Result<(), Refusal> {
    let mut seen: HashMap<&Label, (&Draft, u64)> = HashMap::new();
    for (position, Named { algorithm, problem, draft }) in group.iter().enumerate() {
        for (run, Origin { line, label }) in draft.origins.iter().enumerate() {
            // A mean is never one more run.
            let first = &group[0].draft;
            let has_mean = [label, &first.origins[0].label].contains(&&Label::Mean);
            let has_no_label =
                position > 0 && [label, &first.origins[0].label].contains(&&Label::None);
            let rival =
                (has_mean && position + run > 0 || has_no_label).then_some((first, first.line));
            let Some((earlier, at)) = seen.insert(label, (draft, *line)).or(rival) else {
                continue;
            };
            let what = match label {
                Label::None | Label::Seed(_) if std::ptr::eq(earlier, draft) && !has_mean => {
                    if *label == Label::None && at != *line {
                        let note =
                            "no column numbers the runs, so repeats of a function are its runs";
                        notes.assume(draft.at(*line), note);
                    }
                    continue;
                }
                Label::Mean => "the mean".into(),
                Label::Run(run) if rival.is_none() => format!("run {run}"),
                Label::Seed(seed) if rival.is_none() => format!("seed {seed}"),
                _ => "a result".into(),
            };
            let problem = format!(
                "{what} of {algorithm} on {problem} is also at {}; remove one, or tell them apart \
                 by `algorithm`, `dim` or `run`",
                earlier.at(at)
            );
            return Err(Refusal::at(draft.at(*line), problem));
        }
    }
    Ok(())
}

/// Runs of one sample must measure one thing.
fn check_alike(first: &Named, other: &Draft) -> Result<(), Refusal> {
    let is_error = |draft: &Draft| draft.quantity == Some(Quantity::Error);
    let budgets = first.draft.budget.zip(other.budget);
    let difference = if is_error(&first.draft) != is_error(other) {
        "only one of them gives errors".into()
    } else if first.draft.maximize != other.maximize {
        "only one of them is maximised".into()
    } else if let Some((a, b)) = budgets.filter(|&(a, b)| a.abs_diff(b) > a.max(b) / 100) {
        format!("their budgets are {b} and {a} evaluations")
    } else {
        return Ok(());
    };
    let Named { algorithm, problem, draft } = first;
    let problem = format!(
        "{algorithm} on {problem} has runs here and at {}, but {difference}; give them two names, \
         or remove one",
        draft.place()
    );
    Err(Refusal::at(other.place(), problem))
}
