//! Where the algorithms would have placed among a competition's official entries.

use mh_lab::paper::Official;
use mh_stats::{competition, order, ranks};

use super::{Column, Entry, Table};
use crate::Quantity;
use crate::analysis::{Cell, Group, Row};
use crate::comparison::{Function, suite_title};
use crate::words::{count, list};

/// The places at the group's dimension. The competition's last one also has those over all.
pub(crate) fn places(group: &Group<'_>) -> Vec<Table> {
    let Some(field) = Field::of_group(group) else { return Vec::new() };
    let mut tables = vec![field.places(group, &group.title, group.file_name("official places"))];
    let all_cases = Official::cases(field.suite);
    if all_cases.last().map(|&(dim, _)| dim) == group.rows[0].problem.key.dim {
        let (rows, title) = (Row::all(group.comparison), suite_title(field.suite));
        let whole = Field::new(
            field.suite,
            &all_cases,
            &rows.iter().collect::<Vec<_>>(),
            &group.algorithms,
        );
        let name = format!("official places {title}");
        tables.extend(
            whole.map(|whole| whole.places(group, &format!("{title}, all dimensions"), name)),
        );
    }
    tables
}

/// The official means, function by function.
pub(crate) fn means(group: &Group<'_>) -> Option<Table> {
    let field = Field::of_group(group)?;
    let entries = field.cases[0].official.iter().map(|one| Column::mean(&one.entry));
    let columns =
        [Column::text("Function")].into_iter().chain(entries).chain([Column::text("In doubt")]);
    let caption = format!("The official entries' errors on {}", group.title);
    let mut table = Table::new(group.file_name("official means"), caption, columns.collect());
    table.note = format!(
        "Means and deviations of the {} that each team submitted. Most results in doubt were reached \
         outside the box.",
        count(field.cases[0].official[0].runs, "run")
    );
    for Case { function, official, .. } in &field.cases {
        let means = official.iter().map(|one| Entry::Mean(one.mean, Some(one.std)));
        let doubted: Vec<&str> =
            official.iter().filter(|one| one.is_suspect()).map(|one| &*one.entry).collect();
        let doubted = (!doubted.is_empty()).then(|| Entry::Text(doubted.join(", ")));
        table.rows.push(
            [Entry::Text(format!("F{function}"))]
                .into_iter()
                .chain(means)
                .chain([doubted.into()])
                .collect(),
        );
    }
    Some(table.without_empty_columns())
}

/// The official entries, and those of our algorithms that followed the rules in every case.
struct Field<'a> {
    suite: &'a str,
    algorithms: Vec<usize>,
    cases: Vec<Case>,
    /// Those whose budget is not known, and so is taken to be the competition's.
    unchecked: Vec<usize>,
}

struct Case {
    dim: usize,
    function: u32,
    official: &'static [Official],
    /// The official means and then ours, all to six significant digits so that they can tie.
    means: Vec<f64>,
}

impl<'a> Field<'a> {
    fn of_group(group: &'a Group<'_>) -> Option<Self> {
        let key = &group.rows.first()?.problem.key;
        let suite = key.suite.as_deref()?;
        let mut cases = Official::cases(suite);
        cases.retain(|&(dim, _)| Some(dim) == key.dim);
        Self::new(suite, &cases, &group.rows, &group.algorithms)
    }

    fn new(
        suite: &'a str,
        cases: &[(usize, u32)],
        rows: &[&Row<'_>],
        algorithms: &[usize],
    ) -> Option<Self> {
        let mut found = Vec::new();
        for &(dim, function) in cases {
            let row = rows.iter().find(|row| {
                let key = &row.problem.key;
                key.suite.as_deref() == Some(suite)
                    && key.dim == Some(dim)
                    && key.function == Function::Number(function)
            });
            let row = row.filter(|row| row.problem.quantity == Quantity::Error)?;
            found.push((row, Official::on(suite, dim, function).first()?.budget()?));
        }
        let in_every_case = |algorithm: &usize, holds: fn(&Cell<'_>, u64) -> bool| {
            found.iter().all(|(row, budget)| {
                row.cells.get(algorithm).is_some_and(|cell| holds(cell, *budget))
            })
        };
        let mut algorithms = algorithms.to_vec();
        algorithms.retain(|algorithm| in_every_case(algorithm, follows_the_rules));
        let mut unchecked = algorithms.clone();
        unchecked
            .retain(|algorithm| !in_every_case(algorithm, |cell, _| cell.sample.budget.is_some()));

        let case = |(&(dim, function), (row, _)): (&(usize, u32), &(&&Row<'_>, u64))| {
            let official = Official::on(suite, dim, function);
            let ours =
                algorithms.iter().map(|algorithm| six_digits(row.cells[algorithm].summary.mean));
            Case {
                dim,
                function,
                official,
                means: official.iter().map(|one| one.mean).chain(ours).collect(),
            }
        };
        let cases: Vec<Case> = cases.iter().zip(&found).map(case).collect();
        (!cases.is_empty() && !algorithms.is_empty()).then_some(Self {
            suite,
            algorithms,
            cases,
            unchecked,
        })
    }

    fn places(&self, group: &Group<'_>, title: &str, name: String) -> Table {
        let official = self.cases[0].official;
        let mut mean_ranks = vec![0.0; self.cases[0].means.len()];
        for case in &self.cases {
            mean_ranks.iter_mut().zip(ranks(&case.means)).for_each(|(sum, rank)| *sum += rank);
        }
        mean_ranks.iter_mut().for_each(|sum| *sum /= self.cases.len() as f64);
        let cases: Vec<_> = self.cases.iter().map(|case| (case.dim, &case.means)).collect();
        let scores = (self.suite == "cec2017").then(|| competition::cec2017(&cases).ok()).flatten();
        let key = |k: usize| scores.as_ref().map_or(mean_ranks[k], |scores| -scores[k].total());

        let numbers =
            ["Place", "Mean rank", "Score 1", "Score 2", "Recomputed score"].map(Column::number);
        let columns =
            [Column::text("Algorithm"), Column::text("Results")].into_iter().chain(numbers);
        let mut table =
            Table::new(name, format!("Among the official entries of {title}"), columns.collect());
        table.note = self.note(group, scores.is_some());
        let mut sorted: Vec<usize> = (0..mean_ranks.len()).collect();
        sorted.sort_by(|&a, &b| order(key(a), key(b)));
        for k in sorted {
            let own = k.checked_sub(official.len()).map(|own| group.label(self.algorithms[own]));
            let ahead = (0..official.len()).filter(|&other| key(other) < key(k)).count();
            let score = scores.as_ref().map(|scores| scores[k]);
            let parts = score.map_or([None; 3], |score| {
                [score.by_errors, score.by_ranks, score.total()].map(Some)
            });
            let mut row = vec![
                Entry::from(own.unwrap_or_else(|| &official[k].entry)).bold_if(own.is_some()),
                Entry::from(if own.is_some() { "these" } else { "official" }),
                Entry::Count(ahead + 1),
                Entry::Fixed(mean_ranks[k], 2),
            ];
            row.extend(parts.map(|part| Entry::from(part.map(|part| Entry::Fixed(part, 2)))));
            table.rows.push(row);
        }
        table.without_empty_columns()
    }

    fn note(&self, group: &Group<'_>, has_scores: bool) -> String {
        let rule = match (has_scores, self.suite) {
            (true, _) => {
                "The order is that of the competition's score, recomputed: its rule for ties is not known, \
                 and it takes all four dimensions. Do not compare it with the official totals."
            }
            (false, "cec2022") => {
                "The order is not the competition's, whose score needs every single run."
            }
            (false, _) => "The order is not the competition's, whose rule could not be confirmed.",
        };
        let mut note = format!(
            "Mean errors are ranked in {}. The place counts only the official entries ahead. {rule} \
             Only summaries of the official runs are known, so no difference is tested. Some of them \
             were reached outside the box, and count here as they did there.",
            count(self.cases.len(), "case")
        );
        let names = |algorithms: &[usize]| list(algorithms.iter().map(|&one| group.label(one)), 6);
        if !self.unchecked.is_empty() {
            note += &format!(
                " The budget of {} is taken to be the competition's.",
                names(&self.unchecked)
            );
        }
        let mut left_out = group.algorithms.clone();
        left_out.retain(|algorithm| !self.algorithms.contains(algorithm));
        if !left_out.is_empty() {
            note += &format!(
                " Left out for another budget, or for missing, failed or impossible results: {}.",
                names(&left_out)
            );
        }
        note
    }
}

fn follows_the_rules(cell: &Cell<'_>, budget: u64) -> bool {
    let sample = cell.sample;
    sample.budget.is_none_or(|own| own == budget) && cell.failed == 0 && sample.impossible == 0
}

/// A printed mean may lie just under 0 by rounding.
fn six_digits(mean: f64) -> f64 {
    format!("{mean:.5e}").parse().unwrap_or(mean).max(0.0)
}
