//! Takes what the cells leave open from the names of sheets, files and folders, seen together.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use mh_io::words::printable;
use unicode_normalization::UnicodeNormalization;

use super::file::{Name, Parts, Siblings};
use super::{function, is_algorithm, is_function, is_generic, suite, unguarded};
use crate::distinct::distinct;
use crate::draft::{Draft, Label, Named, NamedBy};
use crate::error::Refusal;
use crate::notes::{Notes, quoted};
use crate::{Function, Problem, ReadOptions};

const LONGEST_NAME: usize = 200;

/// A draft with its problem, and what is left of each of its names, the innermost first.
struct Placed {
    draft: Draft,
    problem: Problem,
    names: Vec<Parts>,
    /// The whole name that gave the function, if another such name may have the same number.
    function_name: Option<String>,
}

impl Placed {
    /// The place of the file's name among `names`.
    fn stem(&self) -> usize {
        self.draft.source.inner.len()
    }
}

pub(crate) fn complete(
    mut drafts: Vec<Draft>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Vec<Named>, Refusal> {
    disown_lone_headers(&mut drafts, notes);
    let mut siblings = Siblings::default();
    for name in distinct(drafts.iter().flat_map(|draft| draft.source.names())) {
        siblings.add(&Name::of(name));
    }
    let place = |draft| place(draft, &siblings, options, notes);
    let mut placed = drafts.into_iter().map(place).collect::<Result<Vec<_>, _>>()?;
    tell_functions_apart(&mut placed);
    let algorithms = algorithms(&placed, notes)?;

    let named = |(Placed { mut draft, mut problem, .. }, algorithm): (Placed, String)| {
        let algorithm = normalised(&algorithm, &draft)?;
        if let Function::Name(name) = &mut problem.function {
            *name = normalised(name, &draft)?;
        }
        problem.suite = problem.suite.map(|suite| normalised(&suite, &draft)).transpose()?;
        follow_schedule(&mut draft, &problem, notes);
        Ok(Named { algorithm, problem, draft })
    };
    placed.into_iter().zip(algorithms).map(named).collect()
}

/// macOS writes `é` as two characters and Windows as one; NFC makes them the same.
fn normalised(name: &str, draft: &Draft) -> Result<String, Refusal> {
    if name.len() > LONGEST_NAME {
        let problem =
            format!("a name is longer than {LONGEST_NAME} bytes; shorten it, or close its quotes");
        return Err(Refusal::at(draft.place(), problem));
    }
    Ok(printable(name).nfc().collect())
}

/// A lone header that several files have for the same functions names the quantity, not an algorithm.
fn disown_lone_headers(drafts: &mut [Draft], notes: &mut Notes) {
    let mut places = HashMap::new();
    let mut shared = HashSet::new();
    for draft in drafts.iter().filter(|draft| draft.named_by == NamedBy::LoneHeader) {
        let Some(function) = &draft.function else { continue };
        let dim = draft.dim.or_else(|| draft.source.names().find_map(super::dimension_in));
        let place = &draft.source.place;
        if *places.entry((&draft.algorithm, function, dim)).or_insert(place) != place {
            shared.insert(draft.algorithm.clone());
        }
    }
    for draft in drafts.iter_mut().filter(|draft| draft.named_by == NamedBy::LoneHeader) {
        if let Some(header) = draft.algorithm.take_if(|name| shared.contains(&Some(name.clone()))) {
            let note =
                format!("took {} as the header of the results, not an algorithm", quoted(&header));
            notes.assume(draft.place(), note);
            draft.named_by = NamedBy::File;
        }
    }
}

fn place(
    mut draft: Draft,
    siblings: &Siblings,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Placed, Refusal> {
    let source = draft.source.clone();
    // A table that says everything needs no names, and may have a million drafts.
    let is_complete = draft.algorithm.is_some() && draft.function.is_some() && draft.dim.is_some();
    let texts: Vec<&str> = source.names().filter(|_| !is_complete).collect();
    let parsed: Vec<Name<'_>> = texts.iter().map(|text| Name::of(text)).collect();
    let mut names: Vec<Parts> = parsed.iter().map(|name| name.parts(false, siblings)).collect();
    let own = names.len().min(source.inner.len() + 1);

    let mut function_name = None;
    let function = match draft.function.take() {
        Some(function) => function,
        None => match numbered(&draft, &texts, &parsed, siblings) {
            Some((i, number, parts)) => {
                parts.assumption.inspect(|note| notes.assume(&source.place, note));
                function_name = Some(names[i].text());
                names[i] = parts;
                // The `Sphere` of `F1_Sphere` is the function's title.
                if is_function(&names[i].head) {
                    names[i].head = std::mem::take(&mut names[i].tail);
                }
                Function::Number(number)
            }
            None => {
                let note = "no column names the function, so it is named after the file or sheet";
                notes.assume(draft.place(), note);
                named_function(&draft, &mut names)?
            }
        },
    };
    let dim_of = |names: &[Parts]| names.iter().find_map(|parts| parts.dim);
    let dim = draft.dim.or(dim_of(&names[..own])).or(options.dim).or(dim_of(&names[own..]));
    if let Some(run) = names
        .iter()
        .find_map(|parts| parts.run)
        .filter(|_| draft.algorithm.is_none() || !draft.is_mean())
    {
        label_runs(&mut draft, run);
    }
    let suite = draft.suite.take().or_else(|| options.suite.as_deref().map(suite));
    Ok(Placed { draft, problem: Problem { suite, function, dim }, names, function_name })
}

/// Which name gives the function's number, that number, and the name's parts.
fn numbered(
    draft: &Draft,
    texts: &[&str],
    names: &[Name<'_>],
    siblings: &Siblings,
) -> Option<(usize, u32, Parts)> {
    let read = |i: usize| {
        let parts = names[i].parts(true, siblings);
        Some((i, parts.function?, parts))
    };
    if let Some(labelled) = names.iter().position(Name::has_function_label) {
        return read(labelled);
    }
    // `Schwefel_2_22` and `eil51` are names of problems.
    let candidates =
        (0..=draft.source.inner.len()).filter(|_| !texts.iter().any(|text| is_function(text)));
    candidates.filter_map(read).find(|(i, _, parts)| {
        let is_sure = names[*i].has_bare_pair() || is_generic(&parts.text());
        // Files of one run each are as likely numbered by the run.
        let has_runs = draft.runs.len() > 1 || draft.is_mean() || parts.dim.is_some();
        is_sure || draft.algorithm.is_none() && has_runs
    })
}

/// Takes a function without a number out of `names`.
fn named_function(draft: &Draft, names: &mut [Parts]) -> Result<Function, Refusal> {
    let stem = draft.source.inner.len();
    let filled =
        |range: std::ops::Range<usize>| range.into_iter().find(|&i| !names[i].head.is_empty());
    let known = names.iter().position(|parts| is_function(&parts.text()));
    let algorithm = names.iter().position(|parts| is_algorithm(&parts.head));
    let chosen = match (known, algorithm) {
        _ if draft.algorithm.is_some() => {
            let sheet = filled(0..stem).filter(|&i| !is_generic(&names[i].head));
            sheet.or(known).or(filled(0..stem + 1))
        }
        (Some(i), _) => {
            let (name, rest) = split_at_function(&names[i].text());
            // A sheet or a file of its own has nothing but the function in its name.
            if !is_generic(&rest)
                && algorithm.is_none_or(|named| named == i)
                && i == stem
                && stem == 0
            {
                (names[i].head, names[i].tail) = (rest, String::new());
                return Ok(function(&name));
            }
            Some(i)
        }
        (None, Some(i)) if i <= stem => (0..=stem + 1).find(|&other| {
            other != i && names.get(other).is_some_and(|parts| !is_generic(&parts.head))
        }),
        (None, Some(_)) => filled(0..stem + 1),
        (None, None) if filled(0..stem).is_some() => filled(0..stem),
        (None, None) => {
            let problem = "nothing says which algorithm and function these results are of; name \
                           the file as in `GWO_F5_D30.txt`, or add the columns `algorithm` and `function`";
            return Err(Refusal::at(draft.place(), problem));
        }
    };
    Ok(chosen.map_or(Function::Number(1), |i| {
        let name = names[i].text();
        (names[i].head, names[i].tail) = Default::default();
        function(&name)
    }))
}

/// Splits `GWO_Shifted_Schwefel_2_22` into the function and the rest.
fn split_at_function(text: &str) -> (String, String) {
    let words: Vec<&str> = text.split('_').collect();
    let known = words.iter().position(|word| is_function(word)).unwrap_or(0);
    let is_part = |word: &&&str| {
        let qualifies =
            ["shifted", "rotated", "bent", "noisy"].contains(&word.to_lowercase().as_str());
        qualifies || is_function(word) || word.starts_with(|c: char| c.is_ascii_digit())
    };
    let start = known - words[..known].iter().rev().take_while(is_part).count();
    let end = known + 1 + words[known + 1..].iter().take_while(is_part).count();
    (words[start..end].join("_"), [&words[..start], &words[end..]].concat().join("_"))
}

/// The name of a file with one run, or one batch of runs, labels them.
fn label_runs(draft: &mut Draft, run: u32) {
    let is_single = draft.origins.len() == 1;
    for (origin, place) in draft.origins.iter_mut().zip(1..) {
        let label = match &origin.label {
            _ if is_single => run.to_string(),
            Label::Run(own) | Label::Seed(own) => format!("{run}.{own}"),
            Label::None | Label::Mean => format!("{run}.{place}"),
        };
        origin.label = Label::Run(label.into());
    }
}

/// One algorithm's results in `F1_shifted.csv` and `F1_rotated.csv` are on two functions.
fn tell_functions_apart(placed: &mut [Placed]) {
    let mut names: HashMap<(&str, &Problem), &str> = HashMap::new();
    let mut shared = HashSet::new();
    for one in placed.iter() {
        if let (Some(algorithm), Some(name)) = (&one.draft.algorithm, &one.function_name)
            && *names.entry((algorithm, &one.problem)).or_insert(name) != name
        {
            shared.insert(one.problem.clone());
        }
    }
    for one in placed.iter_mut().filter(|one| shared.contains(&one.problem)) {
        if let Some(name) = one.function_name.take() {
            one.problem.function = Function::Name(name);
        }
    }
}

/// The groups in which two different names have the same `member`, so that the names are needed.
fn contested<G, M, N>(items: impl Iterator<Item = (G, M, N)>) -> HashSet<G>
where
    G: Copy + Eq + std::hash::Hash,
    M: Eq + std::hash::Hash,
    N: Copy + Eq,
{
    let mut first = HashMap::new();
    let rivals = items.filter_map(|(group, member, name)| {
        (*first.entry((group, member)).or_insert(name) != name).then_some(group)
    });
    rivals.collect()
}

/// The algorithm of each draft.
fn algorithms(placed: &[Placed], notes: &mut Notes) -> Result<Vec<String>, Refusal> {
    let unnamed: Vec<&Placed> = placed.iter().filter(|one| one.draft.algorithm.is_none()).collect();
    let chosen: Vec<Option<&Parts>> = {
        let (sheets, folders) = (naming_sheets(&unnamed), naming_folders(&unnamed));
        let choice = |(sheet, folder): (Option<_>, Option<_>)| sheet.or(folder);
        sheets.into_iter().zip(folders).map(choice).collect()
    };
    let mut parts = Vec::new();
    for (one, chosen) in unnamed.iter().zip(chosen) {
        let any = || one.names[one.stem()..].iter().find(|parts| !parts.head.is_empty());
        let problem =
            "nothing names the algorithm; add a column `algorithm`, or put it in the file's name";
        parts.push(chosen.or_else(any).ok_or_else(|| Refusal::at(one.draft.place(), problem))?);
    }
    // What follows the numbers, as `_Min_EV` does, stays only where it tells results apart.
    let tails =
        parts.iter().zip(&unnamed).map(|(parts, one)| (&parts.head, &one.problem, &parts.tail));
    let needs_tail = contested(tails);
    let name = |parts: &&Parts| match needs_tail.contains(&parts.head) {
        true => parts.text(),
        false => without_track(&parts.head).into(),
    };
    let names: Vec<String> = parts.iter().map(name).collect();
    let suffix = shared_suffix(&distinct(names.iter().map(String::as_str)));
    if let Some(first) = unnamed.first().filter(|_| !suffix.is_empty()) {
        let note = format!("left {} out of the algorithms' names, as all have it", quoted(suffix));
        notes.assume(&first.draft.source.place, note);
    }
    note_possible_dimensions(&unnamed, &names, notes);

    let mut names = names.iter().map(|name| unguarded(&name[..name.len() - suffix.len()]));
    let name =
        |one: &Placed| one.draft.algorithm.as_deref().or_else(|| names.next()).map(String::from);
    Ok(placed.iter().filter_map(name).collect())
}

/// For each draft, the sheet or caption that names its algorithm, if one does. Sheets such as
/// `Unimodal` and `Multimodal`, which have no function in common, do not.
fn naming_sheets<'a>(unnamed: &[&'a Placed]) -> Vec<Option<&'a Parts>> {
    let mut chosen = vec![None; unnamed.len()];
    for level in 0..unnamed.iter().map(|one| one.stem()).max().unwrap_or(0) {
        // Level 0 is the sheet, and level 1 a caption in it.
        let name = |one: &&'a Placed| {
            let parts = &one.names[one.stem().checked_sub(level + 1)?];
            (!parts.head.is_empty()).then_some(parts)
        };
        let uses = || unnamed.iter().filter_map(|one| Some((*one, name(one)?)));
        let scope = |one: &'a Placed| match level {
            0 => one.draft.source.file.as_path(),
            _ => Path::new(&one.draft.source.place),
        };
        let has_rivals =
            contested(uses().map(|(one, parts)| {
                (scope(one), &one.problem.function, (&parts.head, &parts.tail))
            }));
        let has_several = contested(uses().map(|(one, parts)| (scope(one), (), &parts.head)));
        let is_shared =
            contested(uses().map(|(one, parts)| (&parts.head, &one.problem, scope(one))));
        for (one, chosen) in unnamed.iter().zip(&mut chosen) {
            let is_alone = |parts: &Parts| {
                !has_several.contains(scope(one))
                    && !is_shared.contains(&parts.head)
                    && !is_generic(&parts.head)
                    && parts.dim.is_none_or(|_| !parts.head.contains(' '))
            };
            let names_algorithm = |parts: &&Parts| {
                has_rivals.contains(scope(one)) || is_algorithm(&parts.head) || is_alone(parts)
            };
            *chosen = name(one).filter(names_algorithm).or(*chosen);
        }
    }
    chosen
}

/// For each draft, the folder that names its algorithm, where files are called `results` or `F5`.
fn naming_folders<'a>(unnamed: &[&'a Placed]) -> Vec<Option<&'a Parts>> {
    let stem = |one: &'a Placed| &one.names[one.stem()];
    let generic = || unnamed.iter().copied().filter(|one| is_generic(&stem(one).head));
    let parent = |one: &'a Placed| one.draft.source.file.parent();
    let are_several = distinct(generic().map(|one| &one.draft.source.file)).len() > 1;
    // `results1.csv` and `results2.csv`, on the same problems, are two algorithms.
    let has_rivals = contested(generic().map(|one| (parent(one), &one.problem, &stem(one).head)));
    let folder = |one: &&'a Placed| {
        let says_nothing =
            is_generic(&stem(one).head) && are_several && !has_rivals.contains(&parent(one));
        let folders = one.names[one.stem() + 1..]
            .iter()
            .filter(|_| says_nothing || stem(one).head.is_empty());
        { folders }.find(|parts| !is_generic(&parts.head))
    };
    unnamed.iter().map(folder).collect()
}

/// Without the `_CEC26_SOP` that the rules of a competition add to an entrant's name.
fn without_track(name: &str) -> &str {
    let year =
        name.strip_suffix("_SOP").map(|rest| rest.trim_end_matches(|c: char| c.is_ascii_digit()));
    year.and_then(|rest| rest.strip_suffix("_CEC")).filter(|rest| !rest.is_empty()).unwrap_or(name)
}

/// The last words that all of several names have, such as `_pop_50` but not `_SHADE`.
fn shared_suffix<'a>(names: &[&'a str]) -> &'a str {
    let [first, _, ..] = names else { return "" };
    let suffixes = first.match_indices(['_', ' ']).map(|(start, _)| &first[start..]);
    let is_shared = |suffix: &&str| {
        names.iter().all(|name| name.len() > suffix.len() && name.ends_with(suffix))
            && !is_algorithm(suffix)
    };
    { suffixes }.find(is_shared).unwrap_or("")
}

/// `GWO_10` and `GWO_30` may be two settings, or one algorithm in two dimensions.
fn note_possible_dimensions(unnamed: &[&Placed], names: &[String], notes: &mut Notes) {
    let mut seen = HashMap::new();
    for (one, name) in unnamed.iter().zip(names).filter(|(one, _)| one.problem.dim.is_none()) {
        let Some((head, Ok(number))) =
            name.rsplit_once('_').map(|(head, last)| (head, last.parse()))
        else {
            continue;
        };
        let (first, other) = *seen.entry(head).or_insert((name, number));
        if other != number && super::look_like_dimensions(&[other, number].into()) {
            let note = format!(
                "took {} and {} as two algorithms; if the numbers are dimensions, write them as in `{head}_D{number}`",
                quoted(first),
                quoted(name)
            );
            return notes.assume(&one.draft.source.place, note);
        }
    }
}

/// Gives a competition's curves their evaluations, or drops them if those cannot be known.
fn follow_schedule(draft: &mut Draft, problem: &Problem, notes: &mut Notes) {
    let Some(schedule) = draft.schedule.take() else { return };
    let known = problem.dim.and_then(|dim| schedule(dim, problem.suite.as_deref()));
    let evaluations: Option<Arc<[u64]>> = known.map(|(evaluations, assumption)| {
        notes.assume(
            &draft.source.place,
            format!("the curves of competition files assume {assumption}"),
        );
        evaluations.into()
    });
    for run in &mut draft.runs {
        run.curve =
            run.curve.take().zip(evaluations.clone()).and_then(|(mut curve, evaluations)| {
                curve.evaluations = evaluations;
                (curve.values.len() == curve.evaluations.len()).then_some(curve)
            });
    }
}
