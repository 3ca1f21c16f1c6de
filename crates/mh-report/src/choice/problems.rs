//! Lists of problems, such as `cec2017:1,3-10,beam,D30`.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use mh_io::excerpt;

use super::items;
use crate::comparison::{Function, Key, Problem, suite_name};
use crate::words::list;
use crate::{Comparison, Error};

impl Comparison {
    /// The places of the listed problems, in their order as far as suites and dimensions stay together.
    pub(crate) fn problems_listed(&self, lists: &[String]) -> Result<Vec<usize>, Error> {
        let (mut places, mut dims) = (Vec::new(), Vec::new());
        for list in lists {
            // In `cec2017:1,3`, the suite holds for the 3 too.
            let mut suite = None;
            for item in items(list, |name| !self.with_name(None, name).is_empty()) {
                let found = self.matching(item, &mut suite);
                match dimension(item).filter(|&dim| self.has_dim(dim)) {
                    _ if !found.is_empty() => places.extend(found),
                    Some(dim) => dims.push(dim),
                    None => return Err(self.no_such_problem(item)),
                }
            }
        }
        if places.is_empty() {
            places.extend(0..self.problems.len());
        }
        let key = |place: usize| &self.problems[place].key;
        let dim_order = |place: usize| dims.iter().position(|&dim| key(place).dim == Some(dim));
        let mut seen = HashSet::new();
        places
            .retain(|&place| seen.insert(place) && (dims.is_empty() || dim_order(place).is_some()));
        if places.is_empty() {
            return Err(self.no_such_problem(&lists.join(",")));
        }

        let mut suites: HashMap<&Option<String>, (usize, bool)> = HashMap::new();
        let mut functions = HashSet::new();
        for &place in &places {
            let Key { suite, function, .. } = key(place);
            let order = suites.len();
            suites.entry(suite).or_insert((order, false)).1 |= !functions.insert((suite, function));
        }
        // A suite is split by dimension only if a function comes at several.
        places.sort_by_key(|&place| {
            let (order, is_split) = suites[&key(place).suite];
            (order, is_split.then(|| (dim_order(place), key(place).dim)))
        });
        Ok(places)
    }

    /// The places of one function, at each of its dimensions.
    pub(super) fn problems_named(&self, label: &str) -> Vec<usize> {
        let found = self.matching(label, &mut None);
        let function = |place: &usize| {
            let key = &self.problems[*place].key;
            (&key.suite, &key.function)
        };
        let is_one = found.iter().all(|place| function(place) == function(&found[0]));
        if is_one { found } else { Vec::new() }
    }

    /// `suite` is that of the item before, and becomes that of this one.
    fn matching(&self, item: &str, suite: &mut Option<String>) -> Vec<usize> {
        let own = self.places(|problem| {
            problem.key.suite.is_none()
                && matches!(&problem.key.function, Function::Name(name) if name == item)
        });
        if !own.is_empty() {
            return own;
        }
        let (start, functions) = item.split_once(':').unwrap_or((item, ""));
        let named = Some(suite_name(start.trim()));
        let whole = self.places(|problem| problem.key.suite == named);
        let functions = if whole.is_empty() { item } else { functions.trim() };
        if !whole.is_empty() {
            *suite = named;
        }
        match numbers(functions) {
            _ if functions.is_empty() => whole,
            Some(range) => self.places(|problem| {
                (suite.is_none() || problem.key.suite == *suite)
                    && matches!(problem.key.function, Function::Number(n) if range.contains(&n))
            }),
            None => self.with_name(suite.as_ref().filter(|_| !whole.is_empty()), functions),
        }
    }

    /// By the name in its key, or its suite's name for it.
    fn with_name(&self, suite: Option<&String>, name: &str) -> Vec<usize> {
        let name = name.to_lowercase();
        self.places(|problem| {
            let own =
                if let Function::Name(own) = &problem.key.function { Some(own) } else { None };
            (suite.is_none() || problem.key.suite.as_ref() == suite)
                && own.or(problem.name.as_ref()).is_some_and(|own| own.to_lowercase() == name)
        })
    }

    fn places(&self, is_wanted: impl Fn(&Problem) -> bool) -> Vec<usize> {
        (0..self.problems.len()).filter(|&place| is_wanted(&self.problems[place])).collect()
    }

    fn has_dim(&self, dim: usize) -> bool {
        self.problems.iter().any(|problem| problem.key.dim == Some(dim))
    }

    fn no_such_problem(&self, item: &str) -> Error {
        let spelt = |problem: &Problem| match (&problem.key.suite, &problem.key.function) {
            (Some(suite), Function::Number(number)) => format!("`{suite}:{number}`"),
            (_, function) => format!("`{function}`"),
        };
        let mut seen = HashSet::new();
        let known = self.problems.iter().map(spelt).filter(|name| seen.insert(name.clone()));
        Error::Usage(format!(
            "the results have no problem `{}`; they have {}",
            excerpt(item),
            list(known, 8)
        ))
    }
}

/// `5`, `F5`, `3-10` or `F3-F10`.
fn numbers(text: &str) -> Option<RangeInclusive<u32>> {
    let number = |text: &str| text.trim().trim_start_matches(['F', 'f']).parse().ok();
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some(number(first)?..=number(last)?)
}

/// The dimension in `D30`.
fn dimension(text: &str) -> Option<usize> {
    text.strip_prefix(['D', 'd'])?.parse().ok()
}
