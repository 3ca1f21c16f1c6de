//! Summaries of the runs that entrants submitted to the CEC competitions.

use std::{collections::BTreeMap, sync::LazyLock};

use mh_problems::Suite;
use serde::Deserialize;

/// One entry's final errors on one function. `published/README.md` credits the entrants.
#[derive(Debug, Deserialize)]
#[non_exhaustive]
pub struct Official {
    /// The entry's name, as its competition spells it.
    pub entry: String,
    suite: String,
    function: u32,
    dim: usize,
    /// The number of runs.
    pub runs: usize,
    /// The mean error, to six significant digits.
    pub mean: f64,
    /// The standard deviation.
    pub std: f64,
    /// A remark, which starts with `suspect:` if the numbers are in doubt.
    pub note: String,
}

/// By suite, dimension and function.
type Table = BTreeMap<(String, usize, u32), Vec<Official>>;

static RESULTS: LazyLock<Table> = LazyLock::new(|| {
    let text = include_str!("../../published/competitions.csv");
    let mut table = Table::new();
    for row in csv::Reader::from_reader(text.as_bytes()).into_deserialize() {
        let row: Official = row.expect("the embedded table is well formed");
        table.entry((row.suite.clone(), row.dim, row.function)).or_default().push(row);
    }
    table.values_mut().for_each(|entries| entries.sort_by(|a, b| a.entry.cmp(&b.entry)));
    table
});

impl Official {
    /// Every entry's result on a function, in the order of their names.
    pub fn on(suite: &str, dim: usize, function: u32) -> &'static [Self] {
        RESULTS.get(&(suite.to_owned(), dim, function)).map_or(&[], Vec::as_slice)
    }

    /// The dimensions and functions of a competition on which others can be ranked, in ascending
    /// order. Where every entry is suspect, they did not compute the function that we do.
    pub fn cases(suite: &str) -> Vec<(usize, u32)> {
        let is_usable = |entries: &[Self]| !entries.iter().all(Self::is_suspect);
        let cases = RESULTS.iter().filter(|(key, entries)| key.0 == suite && is_usable(entries));
        cases.map(|(&(_, dim, function), _)| (dim, function)).collect()
    }

    /// The evaluations that the competition allowed a run.
    pub fn budget(&self) -> Option<u64> {
        Some(self.suite.parse::<Suite>().ok()?.function(self.function).ok()?.budget(self.dim))
    }

    /// Whether the numbers are in doubt, mostly because they were reached outside the box.
    pub fn is_suspect(&self) -> bool {
        self.note.starts_with("suspect:")
    }
}

#[cfg(test)]
mod tests {
    use mh_algos::Registry;

    use super::*;
    use crate::{Paper, Selection, paper::Published};

    /// From the organisers' closing slides.
    #[test]
    fn score_1_of_cec2017_is_reproduced_for_all_thirteen_entries() {
        let official = [
            ("DES", "4.5935e1"),
            ("DYYPO", "5.9337e-1"),
            ("EBOwithCMAR", "5.0000e1"),
            ("IDEbestNsize", "2.9850e1"),
            ("LSHADE-SPACMA", "4.6438e1"),
            ("LSHADE-cnEpSin", "4.6816e1"),
            ("MM-OED", "4.5956e1"),
            ("MOS-CEC2013", "1.8942e1"),
            ("MOS-SOCO2011", "1.1085e1"),
            ("PPSO", "3.9254e0"),
            ("RB-IPOP-CMA-ES", "3.7925e0"),
            ("TLBO-FL", "2.8731e-2"),
            ("jSO", "4.9689e1"),
        ];
        let means = |(dim, function)| {
            (dim, Official::on("cec2017", dim, function).iter().map(|one| one.mean).collect())
        };
        let cases: Vec<(usize, Vec<f64>)> =
            Official::cases("cec2017").into_iter().map(means).collect();
        assert_eq!(cases.len(), 4 * 29);
        let scores = mh_stats::competition::cec2017(&cases).unwrap();
        let entries = Official::on("cec2017", 10, 1).iter().zip(scores);
        let ours: Vec<_> =
            entries.map(|(one, score)| (&*one.entry, format!("{:.4e}", score.by_errors))).collect();
        assert_eq!(ours, official.map(|(entry, score)| (entry, score.to_owned())));
    }

    #[test]
    fn a_competition_runs_only_when_named_and_has_a_result_for_every_run() {
        let study = |papers| {
            Selection { papers, full: true, ..Selection::default() }
                .study(&Registry::builtin())
                .unwrap()
        };
        let unnamed = study(Vec::new());
        assert_eq!(
            Paper::competitions().iter().map(Paper::name).collect::<Vec<_>>(),
            ["cec2017", "cec2020", "cec2022"]
        );
        for name in Paper::competitions().iter().map(Paper::name) {
            assert!(!unnamed.papers().contains(&name));
            let study = study(vec![name.to_owned()]);
            assert!(
                Official::cases(name)
                    .iter()
                    .all(|&(dim, f)| study.problem(&crate::ProblemId::new(name, f, dim)).is_some())
            );
            for (heading, labels) in &study.columns {
                for (id, label) in labels {
                    let published =
                        Published::find(name, &heading.name, study.problem(id).unwrap());
                    assert_eq!(
                        published.map(|one| one.runs),
                        Some(study.planned(label, id) as usize),
                        "{label} on {id}"
                    );
                }
            }
        }
    }
}
