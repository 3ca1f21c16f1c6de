//! The algorithms and problems that a user chose, in their order and under their names.

mod problems;

use std::collections::{HashMap, HashSet};

use mh_core::UnknownName;
use mh_io::{excerpt, setting};

use crate::comparison::{Algorithm, Function, Problem};
use crate::words::printable;
use crate::{Comparison, Error, ReportOptions};

/// As for a name in a file.
const LONGEST_NAME: usize = 200;

impl Comparison {
    /// Splits `LABEL=NAME` for [`ReportOptions::renames`]. Either side may hold `=` itself, so the
    /// split is after the longest label of an algorithm or problem that fits.
    pub fn split_rename(&self, text: &str) -> Result<(String, String), Error> {
        let splits = || text.rmatch_indices('=').map(|(i, _)| (text[..i].trim(), &text[i + 1..]));
        let is_known = |label: &str| {
            self.find_algorithm(label).is_some() || !self.problems_named(label).is_empty()
        };
        match (splits().find(|(label, _)| is_known(label)), splits().next_back()) {
            (Some((label, name)), _) => Ok((label.into(), name.into())),
            (None, Some((label, _))) => Err(self.unknown_label(label)),
            (None, None) => Err(Error::Usage(format!(
                "`{}` gives no new name; write it as in {}",
                excerpt(text),
                setting("rename").to("gwo=GWO")
            ))),
        }
    }

    /// Refuses the options that [`report`](Self::report) would refuse, and writes nothing. A study
    /// can so be checked before its runs are made.
    pub fn check(&self, options: &ReportOptions) -> Result<(), Error> {
        options.check()?;
        let chosen = self.chosen(options)?;
        let control =
            |name: &String| chosen.as_ref().unwrap_or(self).algorithm_named("control", name);
        options.control.iter().try_for_each(|name| control(name).map(drop))
    }

    /// What the options make of these results, unless they leave them as they are.
    pub(crate) fn chosen(&self, options: &ReportOptions) -> Result<Option<Self>, Error> {
        let is_part = !options.algorithms.is_empty() || !options.problems.is_empty();
        if !is_part
            && options.renames.is_empty()
            && options.grid.is_empty()
            && !options.common_budget
        {
            return Ok(None);
        }
        let places = match options.problems.is_empty() {
            true => (0..self.problems.len()).collect(),
            false => self.problems_listed(&options.problems)?,
        };
        let mut chosen =
            self.with_problems(places.iter().map(|&i| self.problems[i].clone()).collect());
        if !options.grid.is_empty() {
            let grid: HashMap<usize, usize> =
                self.problems_listed(&options.grid)?.into_iter().zip(0..).collect();
            for (problem, place) in chosen.problems.iter_mut().zip(&places) {
                problem.place_in_grid = grid.get(place).copied();
            }
        }
        chosen.rename(self, &places, &options.renames)?;
        if !options.algorithms.is_empty() {
            chosen.keep_algorithms(&chosen.algorithms_listed(&options.algorithms)?)?;
        } else if is_part {
            chosen.keep_algorithms(&chosen.algorithms_with_results())?;
        }
        chosen.check_names()?;
        chosen.shorten_names();
        if options.common_budget {
            chosen = chosen.at_common_budget().map_err(no_common_budget)?.0;
        }
        // A paper's verdicts and claims are about all that was run for it.
        if !is_part {
            chosen.reproductions.clone_from(&self.reproductions);
        }
        Ok(Some(chosen))
    }

    /// The same algorithms and sources, on other problems.
    pub(crate) fn with_problems(&self, problems: Vec<Problem>) -> Self {
        Self {
            algorithms: self.algorithms.clone(),
            problems,
            sources: self.sources.clone(),
            seed: self.seed,
            reproductions: Vec::new(),
            notes: self.notes.clone(),
            is_cut: self.is_cut,
            account: self.account.clone(),
        }
    }

    /// By its label or its new name, and failing that in any case.
    fn find_algorithm(&self, name: &str) -> Option<usize> {
        let find = |is_it: &dyn Fn(&str) -> bool| {
            let by_label = self.algorithms.iter().position(|algorithm| is_it(&algorithm.label));
            by_label
                .or_else(|| self.algorithms.iter().position(|algorithm| is_it(algorithm.name())))
        };
        let lower = name.to_lowercase();
        find(&|label| label == name).or_else(|| find(&|label| label.to_lowercase() == lower))
    }

    /// `role` says what the name was given for.
    pub(crate) fn algorithm_named(&self, role: &'static str, name: &str) -> Result<usize, Error> {
        let labels = self.algorithms.iter().map(|algorithm| algorithm.label.as_str());
        self.find_algorithm(name).ok_or_else(|| UnknownName::new(role, name, labels).into())
    }

    fn unknown_label(&self, label: &str) -> Error {
        let labels = self.algorithms.iter().map(|algorithm| algorithm.label.as_str());
        UnknownName::new("label", label, labels).into()
    }

    fn algorithms_listed(&self, lists: &[String]) -> Result<Vec<usize>, Error> {
        let mut found = Vec::new();
        for item in
            lists.iter().flat_map(|list| items(list, |name| self.find_algorithm(name).is_some()))
        {
            let algorithm = self.algorithm_named("algorithm", item)?;
            if !found.contains(&algorithm) {
                found.push(algorithm);
            }
        }
        Ok(found)
    }

    fn algorithms_with_results(&self) -> Vec<usize> {
        let present: HashSet<usize> = self.samples().map(|(_, algorithm, _)| algorithm).collect();
        (0..self.algorithms.len()).filter(|algorithm| present.contains(algorithm)).collect()
    }

    fn keep_algorithms(&mut self, kept: &[usize]) -> Result<(), Error> {
        let present = self.algorithms_with_results();
        if let Some(&absent) = kept.iter().find(|kept| present.binary_search(kept).is_err()) {
            return Err(Error::Usage(format!(
                "{} has no results on the chosen problems; leave it out, or choose others",
                self.label(absent)
            )));
        }
        let new_places: HashMap<usize, usize> = kept.iter().copied().zip(0..).collect();
        for problem in &mut self.problems {
            let samples = std::mem::take(&mut problem.samples).into_iter();
            problem.samples = samples
                .filter_map(|(old, sample)| Some((*new_places.get(&old)?, sample)))
                .collect();
        }
        self.problems.retain(|problem| !problem.samples.is_empty());
        self.algorithms =
            kept.iter().map(|&algorithm| self.algorithms[algorithm].clone()).collect();
        Ok(())
    }

    /// Labels are looked up in `all`, whose problems at `places` are these. So one list of names
    /// serves any choice, and two labels can be swapped.
    fn rename(
        &mut self,
        all: &Self,
        places: &[usize],
        renames: &[(String, String)],
    ) -> Result<(), Error> {
        for (label, name) in renames {
            let name = printable(name);
            if name.is_empty() || name.len() > LONGEST_NAME {
                return Err(Error::Usage(format!(
                    "the new name of `{}` must have 1 to {LONGEST_NAME} bytes",
                    excerpt(label)
                )));
            } else if let Some(algorithm) = all.find_algorithm(label) {
                self.algorithms[algorithm].new_name = Some(name);
                continue;
            }
            let named = all.problems_named(label);
            if named.is_empty() {
                return Err(all.unknown_label(label));
            }
            let problems = self.problems.iter_mut().zip(places);
            for (problem, _) in problems.filter(|(_, place)| named.contains(place)) {
                (problem.key.function, problem.name) = (Function::Name(name.clone()), None);
            }
        }
        Ok(())
    }

    fn check_names(&self) -> Result<(), Error> {
        let (mut names, mut keys) = (HashSet::new(), HashSet::new());
        let algorithm =
            self.algorithms.iter().map(Algorithm::name).find(|&name| !names.insert(name));
        let problem =
            self.problems.iter().map(|p| p.key.to_string()).find(|key| !keys.insert(key.clone()));
        match algorithm.or(problem.as_deref()) {
            Some(name) => Err(Error::Usage(format!(
                "two would be shown as `{name}`; give each a name of its own with {}",
                setting("rename")
            ))),
            None => Ok(()),
        }
    }
}

fn no_common_budget(problem: &Problem) -> Error {
    Error::Usage(format!(
        "on {}, not every algorithm has a known budget and a curve that reaches the common one; \
         leave out {}",
        problem.key,
        setting("common_budget")
    ))
}

/// Splits a list at its commas, but for those inside a known name such as `(μ,λ)-ES`.
fn items(list: &str, is_known: impl Fn(&str) -> bool) -> Vec<&str> {
    let (mut items, mut rest) = (Vec::new(), Some(list));
    while let Some(text) = rest {
        let ends = || text.match_indices(',').map(|(i, _)| i).chain([text.len()]);
        let fitting = ends()
            .take_while(|&end| end <= 2 * LONGEST_NAME)
            .filter(|&end| is_known(text[..end].trim()));
        let end = fitting.last().or(ends().next()).unwrap_or(text.len());
        items.push(text[..end].trim());
        rest = text.get(end + 1..);
    }
    items
}
