//! The numbers that the papers print. `published/README.md` describes the files.

use std::{collections::HashMap, sync::LazyLock};

use serde::Deserialize;

use crate::{Instance, Scope};

/// One cell of a published table, as an error: its distance from the best known value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Published {
    /// The table that it stands in.
    pub table: &'static str,
    /// The number of runs.
    pub runs: usize,
    /// The mean error.
    pub mean: f64,
    /// The standard deviation, if it was printed.
    pub deviation: Option<f64>,
    /// Half a unit of the mean's last printed digit.
    pub rounding: f64,
    /// A correction or a remark, or nothing.
    pub note: &'static str,
}

impl Published {
    /// Whether the printed number is in doubt. Such a cell is shown, and not counted.
    pub fn is_suspect(&self) -> bool {
        self.note.starts_with("suspect:")
    }

    /// The cell of a paper's column, such as `gwo` or `cfdbwdo L=25`, on a problem.
    pub(super) fn find(paper: &str, column: &str, problem: &Instance) -> Option<Self> {
        let rows = RESULTS.get(&(paper.to_owned(), column.to_owned()))?;
        let (function, scope) = (problem.id().function, problem.scope());
        let row = rows
            .iter()
            .find(|row| row.function == function && is_in(&scope, &row.suite, row.dim))?;
        let origin = match row.quantity {
            Quantity::Error => 0.0,
            Quantity::Value => problem.best_known()?,
        };
        Some(Self {
            table: &row.table,
            runs: row.runs,
            mean: row.mean.parse::<f64>().ok()? - origin,
            deviation: row.std,
            rounding: rounding(&row.mean)?,
            note: &row.note,
        })
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Quantity {
    Error,
    Value,
}

#[derive(Deserialize)]
struct ResultRow {
    paper: String,
    table: String,
    algorithm: String,
    variant: String,
    suite: String,
    function: u32,
    dim: Option<usize>,
    runs: usize,
    quantity: Quantity,
    /// As text, whose digits give its rounding.
    mean: String,
    std: Option<f64>,
    note: String,
}

#[derive(Deserialize)]
pub(super) struct ClaimRow {
    pub(super) paper: String,
    pub(super) table: String,
    pub(super) suite: String,
    pub(super) dim: Option<usize>,
    pub(super) control: String,
    pub(super) opponent: String,
    pub(super) wins: usize,
    pub(super) ties: usize,
    pub(super) losses: usize,
}

#[derive(Deserialize)]
pub(super) struct RankRow {
    pub(super) paper: String,
    pub(super) table: String,
    pub(super) suite: String,
    pub(super) dim: Option<usize>,
    algorithm: String,
    variant: String,
    pub(super) mean_rank: f64,
}

impl RankRow {
    pub(super) fn column(&self) -> String {
        column_name(&self.algorithm, &self.variant)
    }
}

/// By paper and column.
static RESULTS: LazyLock<HashMap<(String, String), Vec<ResultRow>>> = LazyLock::new(|| {
    let mut columns = HashMap::<_, Vec<_>>::new();
    for row in rows::<ResultRow>(include_str!("../../published/results.csv")) {
        let key = (row.paper.clone(), column_name(&row.algorithm, &row.variant));
        columns.entry(key).or_default().push(row);
    }
    columns
});
pub(super) static CLAIMS: LazyLock<Vec<ClaimRow>> =
    LazyLock::new(|| rows(include_str!("../../published/claims.csv")));
pub(super) static RANKS: LazyLock<Vec<RankRow>> =
    LazyLock::new(|| rows(include_str!("../../published/ranks.csv")));

fn rows<T: serde::de::DeserializeOwned>(text: &str) -> Vec<T> {
    let rows = csv::Reader::from_reader(text.as_bytes()).into_deserialize();
    rows.collect::<Result<_, _>>().expect("the embedded tables are well formed")
}

fn column_name(algorithm: &str, variant: &str) -> String {
    format!("{algorithm} {variant}").trim_end().to_owned()
}

/// Whether a published row belongs to `scope`. Some tables state no dimension, and a problem of
/// fixed size is the same whatever size is printed for it.
pub(super) fn is_in(scope: &Scope, suite: &str, dim: Option<usize>) -> bool {
    scope.suite == suite && scope.dim.zip(dim).is_none_or(|(ours, theirs)| ours == theirs)
}

fn rounding(printed: &str) -> Option<f64> {
    let (digits, exponent) = match printed.split_once(['e', 'E']) {
        // Anything but 0 would have been printed with a smaller exponent.
        Some((digits, _)) if digits.parse() == Ok(0.0) => return Some(0.0),
        Some((digits, exponent)) => (digits, exponent.parse::<i32>().ok()?),
        None => (printed, 0),
    };
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    format!("5e{}", exponent - decimals - 1).parse().ok()
}

#[cfg(test)]
mod tests {
    use mh_algos::Registry;

    use super::*;
    use crate::{Paper, Selection};

    #[test]
    fn rounding_follows_the_printed_digits() {
        let printed = ["1.732E+07", "4.99E+09", "6.474E-03", "-11.7621", "220", "0.000E+00"];
        assert_eq!(printed.map(rounding), [5e3, 5e6, 5e-7, 5e-5, 0.5, 0.0].map(Some));
        assert!(RESULTS.values().flatten().all(|row| rounding(&row.mean).is_some()));
    }

    /// Within each suite that a protocol covers, it must run all that its paper prints.
    #[test]
    fn protocols_cover_the_published_numbers() {
        for paper in Paper::all() {
            let papers = vec![paper.name().to_owned()];
            let everything = Selection { papers, full: true, ..Selection::default() };
            let study = everything.study(&Registry::builtin()).unwrap();
            let runs = |column: &str, suite: &str, dim, function: Option<u32>| {
                let labels = study.columns.iter().filter(|(heading, _)| heading.name == column);
                let mut ours = labels.flat_map(|(_, labels)| labels).filter(|(id, _)| {
                    is_in(&study.problem(id).unwrap().scope(), suite, dim)
                        && function.is_none_or(|function| function == id.function)
                });
                let is_covered = study.problems().any(|problem| problem.id().suite == suite);
                let runs = ours.next().map(|(id, label)| study.planned(label, id) as usize);
                assert!(
                    runs.is_some() || !is_covered,
                    "{} lacks {column} on {suite}",
                    paper.name()
                );
                runs
            };
            for ((_, column), rows) in RESULTS.iter().filter(|((of, _), _)| of == paper.name()) {
                for row in rows {
                    let planned = runs(column, &row.suite, row.dim, Some(row.function));
                    assert!(planned.is_none_or(|planned| planned == row.runs), "runs of {column}");
                }
            }
            for row in CLAIMS.iter().filter(|row| row.paper == paper.name()) {
                runs(&row.control, &row.suite, row.dim, None);
                runs(&row.opponent, &row.suite, row.dim, None);
            }
            for row in RANKS.iter().filter(|row| row.paper == paper.name()) {
                runs(&row.column(), &row.suite, row.dim, None);
            }
        }
    }
}
