//! Says in a line or two how the input was read.

use std::collections::BTreeSet;
use std::fmt;

use mh_io::input::format_ranges;
use mh_io::words::{count, elided, grouped, list};

use crate::distinct::distinct;
use crate::draft::Named;
use crate::{Function, Problem, Results, Sample, Table};

const MOST_NAMES: usize = 6;

impl Table {
    /// How the input was read: its layouts, algorithms, problems, dimensions, runs and budgets.
    pub fn account(&self) -> String {
        let files = |&(layout, n): &(&str, usize)| format!("{} as {layout}", count(n, "file"));
        match self.samples.is_empty() {
            true => "Read no files.".into(),
            false => self.outline().account(&list(self.layouts.iter().map(files), MOST_NAMES)),
        }
    }

    pub(crate) fn outline(&self) -> Outline {
        let mut outline = Outline::default();
        for Sample { algorithm, problem, budget, results, .. } in &self.samples {
            let runs = if let Results::Runs(runs) = results { Some(runs.len()) } else { None };
            let key = (problem.suite.clone(), problem.function.clone(), problem.dim);
            outline.add(algorithm, key, runs, *budget);
        }
        outline
    }
}

/// What some samples cover. It serves `mh-report` for its own folders too, and may change.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Outline {
    algorithms: Vec<String>,
    problems: Vec<Problem>,
    /// `None` stands for a mean.
    runs: BTreeSet<Option<usize>>,
    budgets: BTreeSet<u64>,
}

impl Outline {
    /// Adds a sample on a suite's function in a dimension.
    pub fn add(
        &mut self,
        algorithm: &str,
        (suite, function, dim): (Option<String>, Function, Option<usize>),
        runs: Option<usize>,
        budget: Option<u64>,
    ) {
        self.algorithms.push(algorithm.into());
        self.problems.push(Problem { suite, function, dim });
        self.runs.insert(runs);
        self.budgets.extend(budget);
    }

    /// A sentence that starts with "Read" and `what`.
    pub fn account(&self, what: &str) -> String {
        let budgets = match self.budgets.is_empty() {
            true => "no budget is given".into(),
            false => format!("{} evaluations", list(self.budgets.iter().copied().map(grouped), 4)),
        };
        format!("Read {what}: {self}; {budgets}.")
    }

    fn functions(&self) -> String {
        let mut parts = Vec::new();
        for suite in distinct(self.problems.iter().map(|problem| problem.suite.as_deref()))
            .into_iter()
            .take(100)
        {
            let of_suite = self.problems.iter().filter(|problem| problem.suite.as_deref() == suite);
            let (mut numbers, mut names) = (BTreeSet::new(), Vec::new());
            for function in distinct(of_suite.map(|problem| &problem.function)) {
                match function {
                    Function::Number(number) => drop(numbers.insert(*number)),
                    Function::Name(name) => names.push(elided(name, 30)),
                }
            }
            if !numbers.is_empty() {
                let suite = suite.map_or(String::new(), |suite| format!("{suite} "));
                parts.push(format!("{suite}F{}", elided(&format_ranges(numbers), 40)));
            }
            parts.append(&mut names);
        }
        list(parts, MOST_NAMES)
    }

    fn runs(&self) -> String {
        let mut counts = self.runs.iter().flatten();
        let runs = match (counts.clone().next(), counts.next_back()) {
            (_, Some(1)) => return "one number each".into(),
            (Some(fewest), Some(&most)) if *fewest < most => {
                format!("{fewest} to {}", count(most, "run"))
            }
            (_, Some(&most)) => count(most, "run"),
            (_, None) => return "a mean each".into(),
        };
        format!("{runs}{} each", if self.runs.contains(&None) { " or a mean" } else { "" })
    }
}

impl fmt::Display for Outline {
    /// Such as `2 algorithms (A and B) on 3 problems (F1-3) at D = 10, with 5 runs each`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let algorithms = distinct(&self.algorithms);
        let names = list(algorithms.iter().map(|name| elided(name, 30)), MOST_NAMES);
        let problems = count(distinct(&self.problems).len(), "problem");
        write!(
            f,
            "{} ({names}) on {problems} ({})",
            count(algorithms.len(), "algorithm"),
            self.functions()
        )?;
        let dims: BTreeSet<usize> =
            self.problems.iter().filter_map(|problem| problem.dim).collect();
        if !dims.is_empty() {
            write!(f, " at D = {}", list(dims, MOST_NAMES))?;
        }
        write!(f, ", with {}", self.runs())
    }
}

/// Each layout, and the number of files in which it was met.
pub(crate) fn layouts(drafts: &[Named]) -> Vec<(&'static str, usize)> {
    let met = distinct(drafts.iter().map(|named| (named.draft.layout, &named.draft.source.file)));
    let files = |layout| (layout, met.iter().filter(|(other, _)| *other == layout).count());
    distinct(met.iter().map(|&(layout, _)| layout)).into_iter().map(files).collect()
}
