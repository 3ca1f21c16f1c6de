//! The numbers that the papers print. `published/README.md` describes the files.

use std::{collections::HashMap, sync::LazyLock};

use serde::Deserialize;

use super::{official::Official, protocol::table_scope};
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
    pub(super) best: Option<Printed>,
    pub(super) worst: Option<Printed>,
}

/// The error of a published best or worst run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Printed {
    pub(super) error: f64,
    pub(super) rounding: f64,
    pub(super) is_suspect: bool,
}

impl Published {
    /// Whether the printed mean is in doubt. Such a cell is shown, and not counted.
    pub fn is_suspect(&self) -> bool {
        doubts(self.note, "mean")
    }

    pub(super) fn trusted_deviation(&self) -> Option<f64> {
        self.deviation.filter(|_| !doubts(self.note, "std"))
    }

    /// The cell of a paper's column, such as `gwo` or `cfdbwdo L=25`, on a problem.
    pub(super) fn find(paper: &str, column: &str, problem: &Instance) -> Option<Self> {
        let Some(rows) = RESULTS.get(&(paper.to_owned(), column.to_owned())) else {
            return Self::official(paper, column, problem);
        };
        let (function, scope) = (problem.id().function, table_scope(problem));
        let row = rows
            .iter()
            .find(|row| row.function == function && is_in(&scope, &row.suite, row.dim))?;
        let origin = match row.quantity {
            Quantity::Error => 0.0,
            Quantity::Value => problem.best_known()?,
        };
        let printed = |text: &str, figure| {
            let (error, is_suspect) =
                (text.parse::<f64>().ok()? - origin, doubts(&row.note, figure));
            Some(Printed { error, rounding: rounding(text)?, is_suspect })
        };
        Some(Self {
            table: &row.table,
            runs: row.runs,
            mean: row.mean.parse::<f64>().ok()? - origin,
            deviation: row.std,
            rounding: rounding(&row.mean)?,
            note: &row.note,
            best: printed(&row.best, "best"),
            worst: printed(&row.worst, "worst"),
        })
    }

    /// An entry's result in a competition, which has the name of its suite.
    fn official(competition: &str, entry: &str, problem: &Instance) -> Option<Self> {
        let id = Some(problem.id()).filter(|id| id.suite == competition)?;
        let entries = Official::on(competition, id.dim, id.function);
        let official = entries.iter().find(|one| one.entry.eq_ignore_ascii_case(entry))?;
        Some(Self {
            table: "official",
            runs: official.runs,
            mean: official.mean,
            deviation: Some(official.std),
            rounding: rounding(&format!("{:.5e}", official.mean))?,
            note: &official.note,
            best: None,
            worst: None,
        })
    }
}

/// Whether a note casts doubt on one figure of its row. `suspect: std only` spares the others.
fn doubts(note: &str, figure: &str) -> bool {
    let Some(doubt) = note.strip_prefix("suspect: ") else { return false };
    let only = doubt.split(';').next().and_then(|first| first.strip_suffix(" only"));
    only.is_none_or(|only| only == figure)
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
    best: String,
    worst: String,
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
    /// Of the post hoc test against the table's best column.
    pub(super) p: Option<f64>,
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

    #[test]
    fn a_doubt_about_one_figure_spares_the_others() {
        let doubted = |note| ["mean", "std", "best"].map(|figure| doubts(note, figure));
        assert_eq!(doubted("suspect: std only; it has lost a digit"), [false, true, false]);
        assert_eq!(doubted("suspect: best only; two columns share it"), [false, false, true]);
        assert_eq!(doubted("suspect: most runs are capped at 1e30"), [true; 3]);
        assert_eq!(doubted("printed as 2.371E+02"), [false; 3]);
    }

    /// This checks our reading of both: z is a difference of ranks over √(k(k + 1)/6N).
    #[test]
    fn the_printed_p_values_follow_from_the_printed_ranks() {
        let mut checked = 0;
        for table in RANKS.chunk_by(|a, b| (&a.paper, a.dim) == (&b.paper, b.dim)) {
            let best = table.iter().map(|row| row.mean_rank).fold(f64::INFINITY, f64::min);
            for (row, printed) in table.iter().filter_map(|row| Some((row, row.p?))) {
                let z = (row.mean_rank - best) / (14.0f64 * 15.0 / (6.0 * 29.0)).sqrt();
                let p = libm::erfc(z / std::f64::consts::SQRT_2);
                assert!((p - printed).abs() < 1e-4, "{} has {p}", row.column());
                checked += 1;
            }
        }
        assert_eq!(checked, 3 * 13);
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
                    is_in(&table_scope(study.problem(id).unwrap()), suite, dim)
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
